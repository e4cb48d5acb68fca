; A stack of the program's own, as the system's may have only a megabyte. Expects
; @program, and two sizes in mebibytes: @while.stack.room, which recursion may
; fill, and below it @while.stack.margin, for all that is called without a check.
@while.stack.limit = internal global i8* null

; If memory is short, the room is halved until it fits.
define i32 @main(i32 %argc, i8** %argv) noinline optnone "frame-pointer"="all" {
start:
  %wanted = load i32, i32* @while.stack.room
  %margin = load i32, i32* @while.stack.margin
  br label %allocate
allocate:
  %room = phi i32 [ %wanted, %start ], [ %half, %shrink ]
  %mebibytes = add i32 %room, %margin
  %count = inttoptr i32 %mebibytes to i8*
  %bottom = call i8* @calloc(i8* %count, i8* inttoptr (i32 1048576 to i8*))
  %refused = icmp eq i8* %bottom, null
  br i1 %refused, label %shrink, label %move
shrink:
  %half = lshr i32 %room, 1
  %hopeless = icmp eq i32 %half, 0
  br i1 %hopeless, label %fail, label %allocate
move:
  %stack = bitcast i8* %bottom to [1048576 x i8]*
  %limit = getelementptr [1048576 x i8], [1048576 x i8]* %stack, i32 %margin, i32 0
  store i8* %limit, i8** @while.stack.limit
  ; Some calling conventions let the callee write just above the stack pointer.
  %top = getelementptr [1048576 x i8], [1048576 x i8]* %stack, i32 %mebibytes, i32 -256
  ; Memory of a size that varies tells LLVM not to find this frame by the stack pointer.
  %varying = alloca i8, i32 %argc
  %system.stack = call i8* @llvm.stacksave()
  call void @llvm.stackrestore(i8* %top)
  %status = call i32 @program(i32 %argc, i8** %argv) noinline
  call void @llvm.stackrestore(i8* %system.stack)
  ret i32 %status
fail:
  call void @while.stop(i8** @while.out.of.memory, i64 0, i64 0, i32 0, i32 0)
  unreachable
}

define internal void @while.overflowed(i32 %line, i32 %column) cold noinline optnone noreturn {
  call void @while.stop(i8** @while.too.deep, i64 0, i64 0, i32 %line, i32 %column)
  unreachable
}

declare i8* @llvm.stacksave()
declare void @llvm.stackrestore(i8*)
