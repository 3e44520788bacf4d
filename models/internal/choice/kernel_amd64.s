//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// VALUES loads the V of the four dual numbers at offset from R8 into Y1.
#define VALUES(offset) \
	VMOVSD      (offset)(R8), X1        \
	VMOVHPD     (offset+32)(R8), X1, X1 \
	VMOVSD      (offset+64)(R8), X2     \
	VMOVHPD     (offset+96)(R8), X2, X2 \
	VINSERTF128 $1, X2, Y1, Y1

// ACROSS leaves op, taken over the lanes of from, in every lane of Y1.
#define ACROSS(op, from) \
	VPERM2F128 $1, from, from, Y1 \
	op         from, Y1, Y1       \
	VPERMILPD  $5, Y1, Y2         \
	op         Y2, Y1, Y1

// ONLY points AX at the mask of the move in a field of the step at SI.
#define ONLY(field) \
	MOVBQSX field(SI), AX \
	SHLQ    $5, AX        \
	LEAQ    (lanes_only+32)(DX)(AX*1), AX

#define TERM(i) VFMADD213PD (lanes_taylor+32*i)(DX), Y0, Y2

// REWIND points SI at the first step and R9 at its residuals, and counts the steps in CX.
#define REWIND \
	MOVQ steps+8(FP), SI \
	MOVQ count+16(FP), CX \
	LEAQ work_residuals(DI), R9

// func softmaxAVX2(w *work, steps *stepFields, count int, v *lanes) (leads, sums float64)
TEXT ·softmaxAVX2(SB), NOSPLIT, $0-48
	MOVQ         w+0(FP), DI
	MOVQ         v+24(FP), DX
	VBROADCASTSD work_gains(DI), Y8
	VBROADCASTSD (work_gains+8)(DI), Y9
	VBROADCASTSD work_kappa(DI), Y10
	VXORPD       Y11, Y11, Y11          // the sum of z(chosen), by move
	VMOVUPD      lanes_taylor(DX), Y12  // 1
	VMOVAPD      Y12, Y13               // the product of the sums
	LEAQ         work_values(DI), R8
	REWIND

inputs:
	ONLY(stepFields_Previous)
	VANDPD      (AX), Y10, Y0
	MOVBQZX     stepFields_Exits(SI), AX
	SHLQ        $5, AX
	VADDPD      lanes_closed(DX)(AX*1), Y0, Y0
	VALUES(0)
	VFMADD231PD Y1, Y8, Y0
	VALUES(const_batch*128)
	VFMADD231PD Y1, Y9, Y0
	ACROSS(VMAXPD, Y0)
	VSUBPD      Y1, Y0, Y0
	VMOVUPD     Y0, (R9)
	ONLY(stepFields_Move)
	VANDPD      (AX), Y0, Y0
	VADDPD      Y0, Y11, Y11
	ADDQ        $stepFields__size, SI
	ADDQ        $128, R8
	ADDQ        $32, R9
	DECQ        CX
	JNZ         inputs
	REWIND

exponentials:
	VMOVUPD      (R9), Y0
	VCMPPD       $1, lanes_floor(DX), Y0, Y3 // z < floor
	VMOVUPD      lanes_rounder(DX), Y1
	VFMADD231PD  lanes_log2E(DX), Y0, Y1
	VSUBPD       lanes_rounder(DX), Y1, Y2   // k
	VFNMADD231PD lanes_ln2(DX), Y2, Y0       // r
	VMOVUPD      (lanes_taylor+32*12)(DX), Y2
	TERM(11); TERM(10); TERM(9); TERM(8); TERM(7); TERM(6)
	TERM(5); TERM(4); TERM(3); TERM(2); TERM(1); TERM(0)
	VPSLLQ       $52, Y1, Y1
	VPADDQ       Y12, Y1, Y1                 // 2ᵏ
	VMULPD       Y1, Y2, Y2
	VANDNPD      Y2, Y3, Y2
	VMOVUPD      Y2, (R9)
	ADDQ         $32, R9
	DECQ         CX
	JNZ          exponentials
	REWIND

residuals:
	VXORPD  Y0, Y0, Y0
	CMPB    stepFields_Move(SI), $0
	JLT     store
	VMOVUPD (R9), Y0
	ACROSS(VADDPD, Y0)
	VMULSD  X1, X13, X13
	VDIVPD  Y1, Y0, Y0
	ONLY(stepFields_Move)
	VANDPD  (AX), Y12, Y1
	VSUBPD  Y0, Y1, Y0

store:
	VMOVUPD Y0, (R9)
	ADDQ    $stepFields__size, SI
	ADDQ    $32, R9
	DECQ    CX
	JNZ     residuals

	ACROSS(VADDPD, Y11)
	VMOVSD X1, leads+32(FP)
	VMOVSD X13, sums+40(FP)
	VZEROUPPER
	RET

// func weighAVX2(values *[4]dual.Number, count int, residuals *[batch][4]float64, into *contrasts)
TEXT ·weighAVX2(SB), NOSPLIT, $0-32
	MOVQ values+0(FP), R8
	MOVQ count+8(FP), CX
	MOVQ residuals+16(FP), R9
	MOVQ into+24(FP), DI

step:
	VBROADCASTSD (R9), Y0
	VBROADCASTSD 8(R9), Y1
	VBROADCASTSD 16(R9), Y2
	VBROADCASTSD 24(R9), Y3
	VMULPD       (R8), Y0, Y0
	VFMADD231PD  32(R8), Y1, Y0
	VFMADD231PD  64(R8), Y2, Y0
	VFMADD231PD  96(R8), Y3, Y0
	VEXTRACTF128 $1, Y0, X1
	VMOVSD       X0, contrasts_v(DI)
	VMOVHPD      X0, contrasts_byAlpha(DI)
	VMOVSD       X1, contrasts_byGamma(DI)
	VMOVHPD      X1, contrasts_byLambda(DI)
	ADDQ         $128, R8
	ADDQ         $32, R9
	ADDQ         $8, DI
	DECQ         CX
	JNZ          step
	VZEROUPPER
	RET
