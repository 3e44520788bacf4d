//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func playAVX2(values *dual.Number, made []dual.Number, entries *int32, width int, c *constants)
TEXT ·playAVX2(SB), NOSPLIT, $0-56
	MOVQ         values+0(FP), SI
	MOVQ         made_base+8(FP), DI
	MOVQ         made_len+16(FP), CX
	MOVQ         entries+32(FP), R8
	MOVQ         width+40(FP), R9
	MOVQ         c+48(FP), R10
	VBROADCASTSD constants_alpha(R10), Y4
	VBROADCASTSD constants_gamma(R10), Y5
	VMOVUPD      constants_byAlpha(R10), Y6
	VMOVUPD      constants_byGamma(R10), Y7

update:
	PREFETCHT0 1024(R8)
	MOVL 8(R8), AX // the offset of the largest next value so far, and DX its bits
	SHLQ $5, AX
	MOVQ (SI)(AX*1), DX
	MOVQ $1, BX
	JMP  more

rival:
	MOVL    8(R8)(BX*4), R11
	SHLQ    $5, R11
	MOVQ    (SI)(R11*1), R12
	CMPQ    R12, DX
	CMOVQHI R11, AX
	CMOVQHI R12, DX
	INCQ    BX

more:
	CMPQ BX, R9
	JLT  rival

	MOVL         (R8), R11
	MOVL         4(R8), R12
	SHLQ         $5, R11
	SHLQ         $5, R12
	VMOVUPD      (SI)(R11*1), Y0 // old
	VMULPD       (SI)(AX*1), Y5, Y1
	VBROADCASTSD (SI)(AX*1), Y2
	VMULPD       Y7, Y2, Y2
	VADDPD       Y2, Y1, Y1      // γ·next
	VSUBPD       Y0, Y1, Y1
	VADDPD       constants_rewards(R10)(R12*1), Y1, Y1 // δ
	VBROADCASTSD X1, Y2
	VMULPD       Y4, Y1, Y1
	VMULPD       Y6, Y2, Y2
	VADDPD       Y2, Y1, Y1      // α·δ
	VADDPD       Y1, Y0, Y0
	VMOVUPD      Y0, (DI)
	ADDQ         $32, DI
	LEAQ         8(R8)(R9*4), R8
	DECQ         CX
	JNZ          update
	VZEROUPPER
	RET
