//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// DIFFERENCE loads one lane's pair of entries from the table at SI, and leaves their difference in into.
#define DIFFERENCE(lane, into) \
	MOVL    (8*lane)(DI), AX       \
	MOVL    (8*lane+4)(DI), DX     \
	SHLQ    $5, AX                 \
	SHLQ    $5, DX                 \
	VMOVUPD (SI)(AX*1), into       \
	VSUBPD  (SI)(DX*1), into, into

// func gatherAVX2(v, byAlpha, byGamma, byLambda []Lanes, table *dual.Number, pairs *Pairs)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-112
	MOVQ v_base+0(FP), R8
	MOVQ v_len+8(FP), CX
	MOVQ byAlpha_base+24(FP), R9
	MOVQ byGamma_base+48(FP), R10
	MOVQ byLambda_base+72(FP), R11
	MOVQ table+96(FP), SI
	MOVQ pairs+104(FP), DI
	XORQ BX, BX

row:
	PREFETCHT0 2048(DI) // A large group's pairs come from main memory.
	DIFFERENCE(0, Y0)
	DIFFERENCE(1, Y1)
	DIFFERENCE(2, Y2)
	DIFFERENCE(3, Y3)
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y5
	VUNPCKLPD  Y3, Y2, Y6
	VUNPCKHPD  Y3, Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	VMOVUPD    Y0, (R8)(BX*1)
	VMOVUPD    Y1, (R9)(BX*1)
	VMOVUPD    Y2, (R10)(BX*1)
	VMOVUPD    Y3, (R11)(BX*1)
	ADDQ       $32, BX
	ADDQ       $32, DI
	DECQ       CX
	JNZ        row
	VZEROUPPER
	RET

// func addScaledAVX2(z []Lanes, a, b float64, x, y *Lanes)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         z_base+0(FP), DI
	MOVQ         z_len+8(FP), CX
	VBROADCASTSD a+24(FP), Y0
	VBROADCASTSD b+32(FP), Y1
	MOVQ         x+40(FP), R8
	MOVQ         y+48(FP), R9
	XORQ         BX, BX

row:
	VMOVUPD     (DI)(BX*1), Y2
	VFMADD231PD (R8)(BX*1), Y0, Y2
	VFMADD231PD (R9)(BX*1), Y1, Y2
	VMOVUPD     Y2, (DI)(BX*1)
	ADDQ        $32, BX
	DECQ        CX
	JNZ         row
	VZEROUPPER
	RET

#define TERM(i) VFMADD213PD (constants_taylor+32*i)(DX), Y0, Y2

// func expAVX2(z []Lanes, c *constants) (overflow bool)
TEXT ·expAVX2(SB), NOSPLIT, $0-33
	MOVQ   z_base+0(FP), DI
	MOVQ   z_len+8(FP), CX
	MOVQ   c+24(FP), DX
	VXORPD Y5, Y5, Y5

row:
	VMOVUPD      (DI), Y0
	VCMPPD       $6, constants_ceiling(DX), Y0, Y4 // not z ≤ ceiling
	VORPD        Y4, Y5, Y5
	VCMPPD       $1, constants_floor(DX), Y0, Y3   // z < floor
	VANDNPD      Y0, Y3, Y0
	VMOVUPD      constants_rounder(DX), Y1
	VFMADD231PD  constants_log2E(DX), Y0, Y1
	VSUBPD       constants_rounder(DX), Y1, Y2     // k
	VFNMADD231PD constants_ln2(DX), Y2, Y0         // r
	VMOVUPD      (constants_taylor+32*12)(DX), Y2
	TERM(11); TERM(10); TERM(9); TERM(8); TERM(7); TERM(6)
	TERM(5); TERM(4); TERM(3); TERM(2); TERM(1); TERM(0)
	VPSLLQ       $52, Y1, Y1
	VPADDQ       Y1, Y2, Y2                        // times 2ᵏ
	VANDNPD      Y2, Y3, Y2
	VMOVUPD      Y2, (DI)
	ADDQ         $32, DI
	DECQ         CX
	JNZ          row

	VMOVMSKPD Y5, AX
	TESTL     AX, AX
	SETNE     overflow+32(FP)
	VZEROUPPER
	RET

// func normaliseAVX2(odds *Lanes, depths []uint8, scored []Lanes, c *constants, exponents *[Width]int64, fractions *Lanes)
TEXT ·normaliseAVX2(SB), NOSPLIT, $0-80
	MOVQ    odds+0(FP), DI
	MOVQ    depths_base+8(FP), R8
	MOVQ    depths_len+16(FP), CX
	MOVQ    scored_base+32(FP), R9
	MOVQ    c+56(FP), DX
	VMOVUPD constants_taylor(DX), Y8 // 1
	VMOVUPD constants_fractionBits(DX), Y9
	VMOVAPD Y8, Y10                  // the product's fraction
	VPXOR   Y11, Y11, Y11            // and its exponent

group:
	MOVBQZX (R8), AX
	SHLQ    $5, AX
	ADDQ    DI, AX
	MOVQ    DI, SI
	VXORPD  Y0, Y0, Y0

add:
	VADDPD (SI), Y0, Y0
	ADDQ   $32, SI
	CMPQ   SI, AX
	JNE    add

	VMOVUPD     (R9), Y1
	VFMADD213PD Y8, Y1, Y0 // 1 + scored × Σ odds
	VDIVPD      Y0, Y1, Y1
	VMULPD      Y0, Y10, Y10
	VPSRLQ      $52, Y10, Y2
	VPADDQ      Y2, Y11, Y11
	VANDPD      Y9, Y10, Y10
	VORPD       Y8, Y10, Y10

scale:
	VMULPD  (DI), Y1, Y0
	VMOVUPD Y0, (DI)
	ADDQ    $32, DI
	CMPQ    DI, AX
	JNE     scale

	INCQ R8
	ADDQ $32, R9
	DECQ CX
	JNZ  group

	MOVQ    exponents+64(FP), AX
	VMOVDQU Y11, (AX)
	MOVQ    fractions+72(FP), AX
	VMOVUPD Y10, (AX)
	VZEROUPPER
	RET

// func expectAVX2(into *[MaxGroups]Lanes, depths []uint8, probabilities, column *Lanes)
TEXT ·expectAVX2(SB), NOSPLIT, $0-48
	MOVQ into+0(FP), DI
	MOVQ depths_base+8(FP), R8
	MOVQ depths_len+16(FP), CX
	MOVQ probabilities+32(FP), SI
	MOVQ column+40(FP), DX
	XORQ BX, BX

group:
	MOVBQZX (R8), AX
	VXORPD  Y0, Y0, Y0

row:
	VMOVUPD     (SI)(BX*1), Y1
	VFMADD231PD (DX)(BX*1), Y1, Y0
	ADDQ        $32, BX
	DECQ        AX
	JNZ         row

	VMOVUPD Y0, (DI)
	ADDQ    $32, DI
	INCQ    R8
	DECQ    CX
	JNZ     group
	VZEROUPPER
	RET

#define COLUMN (32*const_MaxGroups)

// EACH applies a macro to the three sums of each column of the tile.
#define EACH(do) \
	do(0, Y4, Y8, Y12)  \
	do(1, Y5, Y9, Y13)  \
	do(2, Y6, Y10, Y14) \
	do(3, Y7, Y11, Y15)

#define LOAD(j, a, b, c) \
	VMOVUPD (32*j)(AX), a     \
	VMOVUPD (32*j+128)(AX), b \
	VMOVUPD (32*j+256)(AX), c

#define ACCUMULATE(j, a, b, c) \
	VMOVUPD     (COLUMN*j)(DI), Y3 \
	VFMADD231PD Y0, Y3, a          \
	VFMADD231PD Y1, Y3, b          \
	VFMADD231PD Y2, Y3, c

#define STORE(j, a, b, c) \
	VMOVUPD a, (32*j)(AX)     \
	VMOVUPD b, (32*j+128)(AX) \
	VMOVUPD c, (32*j+256)(AX)

// func multiplyAVX2(tile *[tileHeight][tileWidth]Lanes, left, right *[MaxGroups]Lanes, groups int)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-32
	MOVQ tile+0(FP), AX
	MOVQ left+8(FP), SI
	MOVQ right+16(FP), DI
	MOVQ groups+24(FP), CX
	EACH(LOAD)

group:
	VMOVUPD (SI), Y0
	VMOVUPD COLUMN(SI), Y1
	VMOVUPD (2*COLUMN)(SI), Y2
	EACH(ACCUMULATE)
	ADDQ    $32, SI
	ADDQ    $32, DI
	DECQ    CX
	JNZ     group

	EACH(STORE)
	VZEROUPPER
	RET
