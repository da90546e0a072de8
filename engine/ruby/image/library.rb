# Reads the standard library out of ruby+stdlib.wasm, without the files that no program can load.
lister = Object.new

def lister.list
  files = Dir.glob("/usr/local/lib/ruby/**/*").select { File.file?(it) }.to_h { [it, File.binread(it)] }

  # test/unit always loads its parallel runner, which would fail because there are no sockets.
  socket = 'require "socket"'
  users = files.keys.grep(%r{/lib/test/unit/}).select { files[it].include?(socket) }
  raise "#{socket} is in #{users.size} files of test/unit, not in 2" unless users.size == 2

  users.each { files[it] = files[it].sub(socket, "") }

  unused = [%r{/gems/[\d.]+/(cache|doc)/}, %r{/gems/[\d.]+/gems/[^/]+/(?!lib/)}, %r{/generator/template/}, %r{/bundler/(man|templates)/}]
  unused.each do |pattern|
    files.reject! { |path, _| path.match?(pattern) } or raise "no unused file matches #{pattern.inspect}"
  end
  files.each { |path, source| emit(path, source) }

  # The build without a library holds these too, and shrink.ts erases them from it.
  Dir.glob("/bundle/**/*").each { emit(it, File.binread(it)) if File.file?(it) }
end

lister
