; Standard output and standard error, through one buffer.
;
; The runtime calls only what the C libraries of Linux, macOS and Windows all
; have. A size_t or an off_t is passed as a pointer, which is as wide on each, and
; a count comes back as an i32.
@while.buffer = internal global [16384 x i8] zeroinitializer
@while.buffered = internal global i32 0
@while.stream = internal global i32 1
@while.pipe.closed = internal global i1 false

define internal void @while.put(i8 %byte) {
  %count = load i32, i32* @while.buffered
  %at = getelementptr [16384 x i8], [16384 x i8]* @while.buffer, i32 0, i32 %count
  store i8 %byte, i8* %at
  %more = add i32 %count, 1
  store i32 %more, i32* @while.buffered
  %full = icmp eq i32 %more, 16384
  br i1 %full, label %flush, label %done
flush:
  call void @while.flush()
  br label %done
done:
  ret void
}

; Writes out the buffer. If that fails, the program ends with status 1.
define internal void @while.flush() noinline {
start:
  %stream = load i32, i32* @while.stream
  %count = load i32, i32* @while.buffered
  store i32 0, i32* @while.buffered
  br label %test
test:
  %sent = phi i32 [ 0, %start ], [ %further, %advance ]
  %more = icmp slt i32 %sent, %count
  br i1 %more, label %send, label %done
send:
  %from = getelementptr [16384 x i8], [16384 x i8]* @while.buffer, i32 0, i32 %sent
  %left = sub i32 %count, %sent
  %size = inttoptr i32 %left to i8*
  %written = call i32 @write(i32 %stream, i8* %from, i8* %size)
  %failed = icmp slt i32 %written, 0
  br i1 %failed, label %diagnose, label %advance
diagnose:
  %probe = call i32 @write(i32 %stream, i8* %from, i8* null)
  %trouble = call i32 @while.trouble(i32 %stream, i32 %probe)
  switch i32 %trouble, label %broken [ i32 0, label %retry i32 1, label %done ]
retry:
  %rewritten = call i32 @while.write.again(i32 %stream, i8* %from, i8* %size)
  br label %advance
advance:
  %step = phi i32 [ %written, %send ], [ %rewritten, %retry ]
  %further = add i32 %sent, %step
  br label %test
broken:
  %is.output = icmp eq i32 %stream, 1
  br i1 %is.output, label %give.up, label %done
give.up:
  call void @while.give.up(i8** @while.unwritable)
  unreachable
done:
  ret void
}

; Says why a stream has failed: 0 if it may only be busy, as a non-blocking pipe
; is; 1 if it was closed from the start, which counts as the null device; 2 if it
; is broken. Each C library has its own name for errno, so the stream itself is
; asked: one that is busy cannot seek, and passes a probe of no bytes.
define internal i32 @while.trouble(i32 %stream, i32 %probe) cold noinline optnone {
  %refused = icmp slt i32 %probe, 0
  br i1 %refused, label %refusing, label %willing
willing:
  %position = call i32 @lseek(i32 %stream, i8* null, i32 1)
  %is.pipe = icmp eq i32 %position, -1
  %trouble = select i1 %is.pipe, i32 0, i32 2
  ret i32 %trouble
refusing:
  %copy = call i32 @dup(i32 %stream)
  %is.closed = icmp slt i32 %copy, 0
  %reason = select i1 %is.closed, i32 1, i32 2
  ret i32 %reason
}

; Writes to a pipe that has failed, and returns how many bytes it took. A pipe
; with no reader differs from a full one by raising SIGPIPE (13), and ends the
; program in silence. So does any pipe where that signal cannot arrive, as on Windows.
define internal i32 @while.write.again(i32 %stream, i8* %from, i8* %size) cold noinline optnone {
  %previous = call i8* @signal(i32 13, i8* bitcast (void (i32)* @while.on.sigpipe to i8*))
  %unknown = icmp eq i8* %previous, inttoptr (i64 -1 to i8*)
  br i1 %unknown, label %exit, label %try
try:
  call i32 @raise(i32 13)
  %arrives = load volatile i1, i1* @while.pipe.closed
  store volatile i1 false, i1* @while.pipe.closed
  br i1 %arrives, label %write, label %exit
write:
  %written = call i32 @write(i32 %stream, i8* %from, i8* %size)
  call i8* @signal(i32 13, i8* %previous)
  %closed = load volatile i1, i1* @while.pipe.closed
  br i1 %closed, label %exit, label %done
done:
  %busy = icmp slt i32 %written, 0
  %taken = select i1 %busy, i32 0, i32 %written
  ret i32 %taken
exit:
  call void @exit(i32 1)
  unreachable
}

define internal void @while.on.sigpipe(i32 %signal) cold noinline optnone {
  store volatile i1 true, i1* @while.pipe.closed
  ret void
}

; Ends the program for a broken stream, with the C library's words for the reason.
define internal void @while.give.up(i8** %message) cold noinline optnone noreturn {
  %text = load i8*, i8** %message
  call void @perror(i8* %text)
  call void @exit(i32 1)
  unreachable
}

declare i32 @write(i32, i8*, i8*)
declare i32 @lseek(i32, i8*, i32)
declare i32 @dup(i32)
declare i8* @signal(i32, i8*)
declare i32 @raise(i32)
declare void @perror(i8*)
declare void @exit(i32) noreturn
