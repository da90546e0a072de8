# Tests the assumptions that no signature shows, such as struct layouts and flag values, in a booted Ruby.
verifier = Object.new

def verifier.expect(patch, file, expected)
  actual = begin
    yield
  rescue Exception => error
    error
  end
  emit(patch, file, "expected #{expected.inspect}, but got #{actual.inspect}") unless actual == expected
end

def verifier.run(syntax_version)
  libc = "vm/os/libc.ts"
  expect("SYNTAX_VERSION", "syntax/parser.ts", syntax_version) { RUBY_VERSION[/\d+\.\d+/] }
  expect("LOCK", libc, [1, 2, 8]) { [File::LOCK_SH, File::LOCK_EX, File::LOCK_UN] }
  expect("STAT and rb_cloexec_open", libc, [0o100640, 1, 3, 4096, 1, 5, 6]) do
    File.write("/tmp/file", "abc", perm: 0o640)
    File.utime(5, 6, "/tmp/file")
    File.stat("/tmp/file").then { [it.mode, it.nlink, it.size, it.blksize, it.blocks, it.atime.to_i, it.mtime.to_i] }
  end
  expect("AT_SYMLINK_NOFOLLOW", libc, %w[link file]) do
    File.symlink("file", "/tmp/link")
    [File.lstat("/tmp/link").ftype, File.stat("/tmp/link").ftype]
  end
  expect("EXECUTE_ACCESS", libc, [true, false]) { [File.readable?("/tmp/file"), File.executable?("/tmp/file")] }
  expect("chdir", libc, "/tmp") { Dir.chdir("/app/../tmp") { Dir.pwd } }
  expect("skip_highlighting", "vm/harness.rb", true) { ErrorHighlight::CoreExt.method_defined?(:detailed_message, false) }
end

verifier
