# Reads the standard library out of ruby+stdlib.wasm, without the files that no program can load.
lister = Object.new

def lister.list
  files = Dir.glob("/usr/local/lib/ruby/**/*").select { File.file?(it) }.to_h { [it, File.binread(it)] }

  # test/unit always loads its parallel runner, which would fail because there are no sockets.
  socket = 'require "socket"'
  users = files.keys.grep(%r{/lib/test/unit/}).select { files[it].include?(socket) }
  raise "#{socket} is in #{users.size} files of test/unit, not in 2" unless users.size == 2

  users.each { files[it] = files[it].sub(socket, "") }

  # A gem's licence text is in a file that is dropped below, or in a section of its README.
  require "rubygems"
  files["/usr/local/lib/ruby/NOTICES.txt"] = files.keys.grep(%r{/gems/[\d.]+/specifications/[^/]+\.gemspec\z}).sort.map do |path|
    spec = Gem::Specification.load(path)
    own = files.select { |name, _| File.dirname(name).end_with?("/gems/#{spec.full_name}") }.transform_keys { File.basename(it) }
    texts = own.select { |name, _| name.match?(/licen[cs]e|copying|bsdl|psfl/i) }.values
    texts = own.select { |name, _| name.start_with?("README") }.values.filter_map { it[/^[#=]+ *licen[cs]e.*/mi] } if texts.empty?
    heading = "#{spec.name} #{spec.version} (#{spec.licenses.join(", ")}), a gem in Ruby's library, by #{spec.authors.join(", ")}"
    [heading.b, *texts.map(&:strip)].join("\n\n")
  end.join("\n\n#{"=" * 79}\n\n")

  unused = [%r{/gems/[\d.]+/(cache|doc)/}, %r{/gems/[\d.]+/gems/[^/]+/(?!lib/)}, %r{/generator/template/}, %r{/bundler/(man|templates)/}]
  unused.each do |pattern|
    files.reject! { |path, _| path.match?(pattern) } or raise "no unused file matches #{pattern.inspect}"
  end
  files.each { |path, source| emit(path, source) }

  # The build without a library holds these too, and shrink.ts erases them from it.
  Dir.glob("/bundle/**/*").each { emit(it, File.binread(it)) if File.file?(it) }
end

lister
