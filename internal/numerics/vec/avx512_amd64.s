#include "textflag.h"

// TAILMASK sets K1 to the lowest CX lanes, for CX below 8.
#define TAILMASK \
	MOVQ  $1, AX \
	SHLQ  CX, AX \
	DECQ  AX     \
	KMOVW AX, K1

// func dotAVX512(x, y []float64) float64
TEXT ·dotAVX512(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	VPXORQ Z0, Z0, Z0
	VPXORQ Z1, Z1, Z1
	VPXORQ Z2, Z2, Z2
	VPXORQ Z3, Z3, Z3

by32:
	CMPQ        CX, $32
	JLT         by8
	VMOVUPD     (SI), Z4
	VMOVUPD     64(SI), Z5
	VMOVUPD     128(SI), Z6
	VMOVUPD     192(SI), Z7
	VFMADD231PD (DI), Z4, Z0
	VFMADD231PD 64(DI), Z5, Z1
	VFMADD231PD 128(DI), Z6, Z2
	VFMADD231PD 192(DI), Z7, Z3
	ADDQ        $256, SI
	ADDQ        $256, DI
	SUBQ        $32, CX
	JMP         by32

by8:
	CMPQ        CX, $8
	JLT         tail
	VMOVUPD     (SI), Z4
	VFMADD231PD (DI), Z4, Z0
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         by8

tail:
	TESTQ       CX, CX
	JZ          sum
	TAILMASK
	VMOVUPD.Z   (SI), K1, Z4
	VMOVUPD.Z   (DI), K1, Z5
	VFMADD231PD Z5, Z4, Z1

sum:
	VADDPD        Z1, Z0, Z0
	VADDPD        Z3, Z2, Z2
	VADDPD        Z2, Z0, Z0
	VEXTRACTF64X4 $1, Z0, Y1
	VADDPD        Y1, Y0, Y0
	VEXTRACTF128  $1, Y0, X1
	VADDPD        X1, X0, X0
	VHADDPD       X0, X0, X0
	VZEROUPPER
	MOVSD         X0, ret+48(FP)
	RET

// func blendAVX512(y []float64, keep, a float64, x []float64)
TEXT ·blendAVX512(SB), NOSPLIT, $0-64
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	VBROADCASTSD keep+24(FP), Z0
	VBROADCASTSD a+32(FP), Z1
	MOVQ         x_base+40(FP), SI

by8:
	CMPQ        CX, $8
	JLT         tail
	VMULPD      (DI), Z0, Z2
	VFMADD231PD (SI), Z1, Z2
	VMOVUPD     Z2, (DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         by8

tail:
	TESTQ       CX, CX
	JZ          done
	TAILMASK
	VMOVUPD.Z   (DI), K1, Z2
	VMOVUPD.Z   (SI), K1, Z3
	VMULPD      Z2, Z0, Z2
	VFMADD231PD Z3, Z1, Z2
	VMOVUPD     Z2, K1, (DI)

done:
	VZEROUPPER
	RET

// LOAD and STORE move one row of the tile, and step AX to the next row of c.
#define LOAD(left, right) \
	VMOVUPD (AX), left    \
	VMOVUPD 64(AX), right \
	ADDQ    R8, AX

#define STORE(left, right) \
	VMOVUPD left, (AX)    \
	VMOVUPD right, 64(AX) \
	ADDQ    R8, AX

// TERM adds one element of a, times the row of b in Z0 and Z1, to a row of the tile.
#define TERM(element, left, right) \
	VBROADCASTSD element, Z2  \
	VFMADD231PD  Z0, Z2, left \
	VFMADD231PD  Z1, Z2, right

// func tileAVX512(c, a, b *float64, cStride, aStride, bStride, depth int)
TEXT ·tileAVX512(SB), NOSPLIT, $0-56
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
	LEAQ (SI)(R9*4), DI      // the fifth row of a
	LOAD(Z16, Z17)
	LOAD(Z18, Z19)
	LOAD(Z20, Z21)
	LOAD(Z22, Z23)
	LOAD(Z24, Z25)
	LOAD(Z26, Z27)
	LOAD(Z28, Z29)
	LOAD(Z30, Z31)

term:
	VMOVUPD (BX), Z0
	VMOVUPD 64(BX), Z1
	TERM((SI), Z16, Z17)
	TERM((SI)(R9*1), Z18, Z19)
	TERM((SI)(R9*2), Z20, Z21)
	TERM((SI)(R11*1), Z22, Z23)
	TERM((DI), Z24, Z25)
	TERM((DI)(R9*1), Z26, Z27)
	TERM((DI)(R9*2), Z28, Z29)
	TERM((DI)(R11*1), Z30, Z31)
	ADDQ    $8, SI
	ADDQ    $8, DI
	ADDQ    R10, BX
	DECQ    CX
	JNZ     term

	MOVQ c+0(FP), AX
	STORE(Z16, Z17)
	STORE(Z18, Z19)
	STORE(Z20, Z21)
	STORE(Z22, Z23)
	STORE(Z24, Z25)
	STORE(Z26, Z27)
	STORE(Z28, Z29)
	STORE(Z30, Z31)
	VZEROUPPER
	RET
