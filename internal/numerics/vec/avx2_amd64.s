#include "textflag.h"

// func dotAVX2(x, y []float64) float64
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

by16:
	CMPQ        CX, $16
	JLT         sum
	VMOVUPD     (SI), Y4
	VMOVUPD     32(SI), Y5
	VMOVUPD     64(SI), Y6
	VMOVUPD     96(SI), Y7
	VFMADD231PD (DI), Y4, Y0
	VFMADD231PD 32(DI), Y5, Y1
	VFMADD231PD 64(DI), Y6, Y2
	VFMADD231PD 96(DI), Y7, Y3
	ADDQ        $128, SI
	ADDQ        $128, DI
	SUBQ        $16, CX
	JMP         by16

sum:
	VADDPD       Y1, Y0, Y0
	VADDPD       Y3, Y2, Y2
	VADDPD       Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0

by1:
	TESTQ       CX, CX
	JZ          done
	VMOVSD      (SI), X4
	VFMADD231SD (DI), X4, X0
	ADDQ        $8, SI
	ADDQ        $8, DI
	DECQ        CX
	JMP         by1

done:
	VZEROUPPER
	MOVSD X0, ret+48(FP)
	RET

// func blendAVX2(y []float64, keep, a float64, x []float64)
TEXT ·blendAVX2(SB), NOSPLIT, $0-64
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	VBROADCASTSD keep+24(FP), Y0
	VBROADCASTSD a+32(FP), Y1
	MOVQ         x_base+40(FP), SI

by8:
	CMPQ        CX, $8
	JLT         by1
	VMULPD      (DI), Y0, Y2
	VMULPD      32(DI), Y0, Y3
	VFMADD231PD (SI), Y1, Y2
	VFMADD231PD 32(SI), Y1, Y3
	VMOVUPD     Y2, (DI)
	VMOVUPD     Y3, 32(DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         by8

by1:
	TESTQ       CX, CX
	JZ          done
	VMULSD      (DI), X0, X2
	VFMADD231SD (SI), X1, X2
	VMOVSD      X2, (DI)
	ADDQ        $8, SI
	ADDQ        $8, DI
	DECQ        CX
	JMP         by1

done:
	VZEROUPPER
	RET

// LOAD and STORE move one row of the tile, and step AX to the next row of c.
#define LOAD(left, right) \
	VMOVUPD (AX), left    \
	VMOVUPD 32(AX), right \
	ADDQ    R8, AX

#define STORE(left, right) \
	VMOVUPD left, (AX)    \
	VMOVUPD right, 32(AX) \
	ADDQ    R8, AX

// TERM adds one element of a, times the row of b in Y0 and Y1, to a row of the tile.
#define TERM(element, left, right) \
	VBROADCASTSD element, Y2  \
	VFMADD231PD  Y0, Y2, left \
	VFMADD231PD  Y1, Y2, right

// func tileAVX2(c, a, b *float64, cStride, aStride, bStride, depth int)
TEXT ·tileAVX2(SB), NOSPLIT, $0-56
	MOVQ c+0(FP), AX
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), BX
	MOVQ cStride+24(FP), R8
	MOVQ aStride+32(FP), R9
	MOVQ bStride+40(FP), R10
	MOVQ depth+48(FP), CX
	SHLQ $3, R8
	SHLQ $3, R9
	SHLQ $3, R10
	LEAQ (R9)(R9*2), R11     // three rows of a
	LOAD(Y4, Y5)
	LOAD(Y6, Y7)
	LOAD(Y8, Y9)
	LOAD(Y10, Y11)

term:
	VMOVUPD (BX), Y0
	VMOVUPD 32(BX), Y1
	TERM((SI), Y4, Y5)
	TERM((SI)(R9*1), Y6, Y7)
	TERM((SI)(R9*2), Y8, Y9)
	TERM((SI)(R11*1), Y10, Y11)
	ADDQ    $8, SI
	ADDQ    R10, BX
	DECQ    CX
	JNZ     term

	MOVQ c+0(FP), AX
	STORE(Y4, Y5)
	STORE(Y6, Y7)
	STORE(Y8, Y9)
	STORE(Y10, Y11)
	VZEROUPPER
	RET
