; Run-time errors, which end the program with status 3.

define internal void @while.divided.by.zero(i32 %line, i32 %column) cold noinline optnone noreturn {
  call void @while.stop(i8** @while.division.by.zero, i64 0, i64 0, i32 %line, i32 %column)
  unreachable
}

define internal void @while.stop(i8** %message, i64 %first, i64 %second, i32 %line, i32 %column) cold noinline optnone noreturn {
  call void @while.start.error(i32 %line, i32 %column)
  call void @while.put.message(i8** %message, i64 %first, i64 %second)
  call void @while.end.error(i32 3)
  unreachable
}

; Turns from standard output to standard error, and writes "file:line:column: ".
define internal void @while.start.error(i32 %line, i32 %column) cold noinline optnone {
  call void @while.flush()
  store i32 2, i32* @while.stream
  %file = load i8*, i8** @while.source
  call void @while.put.string(i8* %file)
  %known = icmp ne i32 %line, 0
  %rest = select i1 %known, i8** @while.position, i8** @while.colon
  %wide.line = zext i32 %line to i64
  %wide.column = zext i32 %column to i64
  call void @while.put.message(i8** %rest, i64 %wide.line, i64 %wide.column)
  ret void
}

define internal void @while.end.error(i32 %status) cold noinline optnone noreturn {
  call void @while.put(i8 10)
  call void @while.flush()
  call void @exit(i32 %status)
  unreachable
}
