; Output. Expects @while.names and @while.texts.
@while.number.line = private constant [6 x i8] c"%lld\0A\00"
@while.number = private constant [5 x i8] c"%lld\00"
@while.true = private constant [5 x i8] c"true\00"
@while.false = private constant [6 x i8] c"false\00"
@while.name = private constant [6 x i8] c"%s = \00"

define internal void @while.print(i64 %value, i1 %endline) {
  %format = select i1 %endline, i8* bitcast ([6 x i8]* @while.number.line to i8*), i8* bitcast ([5 x i8]* @while.number to i8*)
  %status = call i32 (i8*, ...) @printf(i8* %format, i64 %value)
  call void @while.written(i32 %status)
  ret void
}

define internal void @while.print.truth(i64 %value, i1 %endline) {
  %holds = icmp ne i64 %value, 0
  %word = select i1 %holds, i8* bitcast ([5 x i8]* @while.true to i8*), i8* bitcast ([6 x i8]* @while.false to i8*)
  %length = select i1 %holds, i64 4, i64 5
  call void @while.put(i8* %word, i64 %length, i1 %endline)
  ret void
}

define internal void @while.text(i64 %offset, i64 %length, i1 %endline) {
  %texts = load i8*, i8** @while.texts
  %text = getelementptr i8, i8* %texts, i64 %offset
  call void @while.put(i8* %text, i64 %length, i1 %endline)
  ret void
}

define internal void @while.final(i64 %offset, i64 %value) {
  %names = load i8*, i8** @while.names
  %entry = getelementptr i8, i8* %names, i64 %offset
  %name = getelementptr i8, i8* %entry, i64 1
  %status = call i32 (i8*, ...) @printf(i8* bitcast ([6 x i8]* @while.name to i8*), i8* %name)
  call void @while.written(i32 %status)
  %type = load i8, i8* %entry
  %is.truth = icmp eq i8 %type, 116 ; t
  br i1 %is.truth, label %truth, label %number
truth:
  call void @while.print.truth(i64 %value, i1 true)
  ret void
number:
  call void @while.print(i64 %value, i1 true)
  ret void
}

; Writes bytes as they are, 0 and % included.
define internal void @while.put(i8* %text, i64 %length, i1 %endline) {
start:
  br label %test
test:
  %i = phi i64 [ 0, %start ], [ %next, %put ]
  %more = icmp ult i64 %i, %length
  br i1 %more, label %put, label %end
put:
  %at = getelementptr i8, i8* %text, i64 %i
  %byte = load i8, i8* %at
  %char = zext i8 %byte to i32
  %status = call i32 @putchar(i32 %char)
  call void @while.written(i32 %status)
  %next = add i64 %i, 1
  br label %test
end:
  br i1 %endline, label %newline, label %done
newline:
  %last = call i32 @putchar(i32 10)
  call void @while.written(i32 %last)
  br label %done
done:
  ret void
}

declare i32 @printf(i8*, ...)
declare i32 @putchar(i32)
