//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The pending events, but for the current one, stay sorted in one vector. The loop's speed is that of the chain from
// one event to the next, so the earliest two are also worked out in general registers, away from the slow moves to and
// from the vector, and a branch lets the processor assume that no new event comes first.

#define NOW     AX  // the current event
#define NEXT    BX  // lane 0 of PENDING
#define M       CX  // NOW's machine
#define OP      DX
#define TIME    SI
#define D       DI
#define TO      R8  // the job's next machine
#define THERE   R9  // its queue
#define HERE    R10 // the event that follows on M
#define ONWARD  R11 // the event that follows on TO
#define T1      R12
#define T2      R13
#define NONE    R14
#define BUSY    R15
#define PENDING Z0
#define ZEROS   Z6
#define NONES   Z7

// func simulateAVX512(d *compact)
TEXT ·simulateAVX512(SB), NOSPLIT, $0-8
	MOVQ       d+0(FP), D
	MOVL       $const_noEvent, NONE
	MOVQ       $const_busyBit, BUSY
	VPXORD     ZEROS, ZEROS, ZEROS
	VPTERNLOGD $0xff, NONES, NONES, NONES
	MOVL       compact_opening(D), NOW
	MOVL       compact_opening+4(D), NEXT
	VMOVDQU32  compact_opening+4(D), PENDING
	CMPL       NOW, NONE
	JEQ        done

	PCALIGN $64

loop:
	MOVL    NOW, M
	ANDL    $(const_compactMachines-1), M
	MOVL    NOW, OP
	SHRL    $const_opShift, OP
	ANDL    $const_noOp, OP
	MOVL    NOW, TIME
	ANDL    $const_timeMask, TIME
	MOVQ    compact_queue(D)(M*8), T1
	MOVBLZX compact_then(D)(OP*1), TO
	MOVQ    compact_queue(D)(TO*8), THERE
	SUBL    compact_own(D)(OP*4), NOW
	SHRL    $const_timeShift, NOW
	MOVQ    NOW, compact_start(D)(OP*8)
	LEAL    const_putOff(TIME), T2
	CMPL    NEXT, T2
	JCS     tie

alone:
	CMPL TO, M
	JEQ  putOff

	// The machine takes the head of its queue. With none, HERE is noEvent or more.
	MOVL   M, T2
	SHLL   $8, T2 // a row of byRank has 256 bytes
	ADDQ   D, T2
	TZCNTQ T1, HERE
	MOVL   compact_byRank(T2)(HERE*4), HERE
	ADDQ   TIME, HERE
	BLSRQ  T1, T1
	MOVQ   T1, compact_queue(D)(M*8)

	// The job starts on an idle machine, or queues at a busy one.
	MOVL    compact_own+4(D)(OP*4), ONWARD
	ADDL    TIME, ONWARD
	MOVQ    compact_bit+8(D)(OP*8), T1
	ORQ     THERE, T1
	TESTQ   THERE, THERE
	CMOVLNE NONE, ONWARD
	CMOVQEQ BUSY, T1
	MOVQ    T1, compact_queue(D)(TO*8)

merge:
	// With a ≤ b the new events, lane i becomes min(lane i+1, max(lane i, a), max(lane i-1, b)).
	MOVL    ONWARD, T1
	CMPQ    HERE, ONWARD
	CMOVQCS HERE, T1     // a
	CMOVQCS ONWARD, HERE // b
	MOVL    NEXT, NOW
	CMPL    T1, NEXT
	JCS     overtake
	MOVL    T1, NEXT

second:
	CMPQ    HERE, NONE
	CMOVQHI NONE, HERE
	CMPL    HERE, NEXT
	CMOVLCS HERE, NEXT
	VPEXTRD $1, X0, T2
	CMPL    T2, NEXT
	CMOVLCS T2, NEXT

	VPBROADCASTD T1, Z1
	VPBROADCASTD HERE, Z2
	VALIGND      $1, PENDING, NONES, Z3
	VALIGND      $15, ZEROS, PENDING, Z4
	VPMAXUD      PENDING, Z1, Z1
	VPMAXUD      Z4, Z2, Z2
	VPMINUD      Z3, Z1, Z1
	VPMINUD      Z1, Z2, PENDING

	CMPL NOW, NONE
	JNE  loop

done:
	VZEROUPPER
	RET

overtake:
	MOVL T1, NOW
	JMP  second

tie:
	// Another operation ends now. If it is the only one, and its job goes to neither M nor TO, it changes nothing here.
	VPEXTRD $1, X0, HERE
	CMPL    HERE, T2
	JCS     putOff
	MOVL    NEXT, HERE
	SHRL    $const_opShift, HERE
	ANDL    $const_noOp, HERE
	MOVBLZX compact_then(D)(HERE*1), HERE
	CMPL    HERE, M
	JEQ     putOff
	CMPL    HERE, TO
	JNE     alone

putOff:
	ORL     $(const_noOp<<const_opShift), T2
	LEAL    (T2)(M*1), HERE
	LEAL    (T2)(TO*1), ONWARD
	TESTQ   THERE, THERE
	CMOVLNE NONE, ONWARD
	ORQ     compact_bit+8(D)(OP*8), THERE
	ORQ     BUSY, THERE
	MOVQ    THERE, compact_queue(D)(TO*8)
	JMP     merge
