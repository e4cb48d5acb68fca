; Ending the program. Expects @while.source and @while.division.by.zero.
@while.error.at = private constant [14 x i8] c"%s:%d:%d: %s\0A\00"
@while.error.in = private constant [8 x i8] c"%s: %s\0A\00"
@while.unwritable = private constant [24 x i8] c"cannot write the output\00"

define internal void @while.stop(i8* %message, i32 %line, i32 %column) cold noinline noreturn {
  call void @while.flush()
  %file = load i8*, i8** @while.source
  %known = icmp ne i32 %line, 0
  br i1 %known, label %at, label %in
at:
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* bitcast ([14 x i8]* @while.error.at to i8*), i8* %file, i32 %line, i32 %column, i8* %message)
  br label %exit
in:
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* bitcast ([8 x i8]* @while.error.in to i8*), i8* %file, i8* %message)
  br label %exit
exit:
  call void @exit(i32 3)
  unreachable
}

define internal void @while.divided.by.zero(i32 %line, i32 %column) cold noinline noreturn {
  %message = load i8*, i8** @while.division.by.zero
  call void @while.stop(i8* %message, i32 %line, i32 %column)
  unreachable
}

define internal void @while.flush() {
  %status = call i32 @fflush(i8* null)
  call void @while.written(i32 %status)
  ret void
}

; Ends the program if an output function of libc has failed.
define internal void @while.written(i32 %status) {
  %failed = icmp slt i32 %status, 0
  br i1 %failed, label %exit, label %fine
fine:
  ret void
exit:
  call void @perror(i8* bitcast ([24 x i8]* @while.unwritable to i8*))
  call void @exit(i32 1)
  unreachable
}

declare i32 @dprintf(i32, i8*, ...)
declare i32 @fflush(i8*)
declare void @perror(i8*)
declare void @exit(i32) noreturn
