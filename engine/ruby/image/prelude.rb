# What a native `ruby` has done by the time it reads the main program.
require "rubygems"
require "error_highlight"
require "did_you_mean"

# Bundled gems load by a plain path search, which is far quicker here than RubyGems' activation.
gem_folders = Dir.glob("/usr/local/lib/ruby/gems/*/gems/*/lib")
raise "no bundled gems were found for the load path" if gem_folders.empty?

$LOAD_PATH.concat(gem_folders)
$LOAD_PATH.resolve_feature_path("fills the cache of expanded paths")

# error_highlight raises for some kinds of call. The plain message is better than a second error.
spot = ErrorHighlight.method(:spot)
ErrorHighlight.singleton_class.remove_method(:spot)
ErrorHighlight.define_singleton_method(:spot) do |*arguments, **options|
  spot.call(*arguments, **options)
rescue NotImplementedError
  nil
end

# There are no subprocesses, but this build pretends that some calls worked. They fail here as `fork` does.
# `remove_method` raises when a method is missing, which stops the build.
replace = lambda do |owner, name, &body|
  owner.remove_method(name)
  owner.define_method(name, &body)
end
{
  Kernel => %i[` exec spawn],
  Kernel.singleton_class => %i[` exec spawn],
  Process.singleton_class => %i[exec spawn],
  IO.singleton_class => %i[popen],
}.each do |owner, names|
  names.each { |name| replace.(owner, name) { |*| raise NotImplementedError, "#{name}() function is unimplemented on this machine" } }
end
# Libraries probe for programs with `system`, which returns nil when a program cannot be started.
[Kernel, Kernel.singleton_class].each do |owner|
  replace.(owner, :system) do |*|
    next if caller_locations(1, 1)&.first&.path&.start_with?("/usr/")

    warn "Ruby in WebAssembly cannot start other programs, so system returns nil", uplevel: 0
  end
end
Kernel.send(:private, :`, :exec, :spawn, :system)

# The built-in method fails deep inside RubyGems, while it loads a terminal library that this build lacks.
replace.(Binding, :irb) { |*| raise NotImplementedError, "there is no irb in Ruby in WebAssembly", caller(1) }

# With one thread, its CPU time is the process's.
raise "CLOCK_THREAD_CPUTIME_ID is already defined" if Process.const_defined?(:CLOCK_THREAD_CPUTIME_ID)

Process.const_set(:CLOCK_THREAD_CPUTIME_ID, Process::CLOCK_PROCESS_CPUTIME_ID)

# A program can be stopped at any moment, so nothing may wait in a buffer.
$stdout.sync = true
Dir.chdir("/app")
