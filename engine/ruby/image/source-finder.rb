# Finds a method of Ruby's library for <Source>. The build adds this file to the library, outside the load path.
# It runs alone in a clean VM, prints one line of JSON, and exits.
class SourceFinder
  Refusal = Class.new(StandardError)
  LIBRARY = "/usr/local/lib/ruby/"

  def initialize(constant, separator, name)
    @constants = constant.split("::")
    @is_singleton = separator == "."
    @name = name
    @features = []
  end

  def report(feature)
    result = find(feature)
    require "json"
    STDOUT.write("\n", JSON.generate(result))
    # A library's at_exit block must not run its tests.
    exit!(0)
  end

  private

  def find(feature)
    require_given(feature) if feature
    # Each constant that is loaded narrows the search for the next one, and then for the method.
    loop { break if target || candidates.none? { advances_with?(it) } }
    target ? describe(target) : missing
  rescue Refusal => refusal
    { kind: "unloadable", detail: refusal.message }
  end

  def require_given(feature)
    require feature
    @features << feature
  rescue Exception => error
    raise Refusal, "Requiring #{feature} fails: #{error.message.lines.first&.chomp}"
  end

  # The constants of the path that exist so far.
  def resolved
    @constants.each_with_object([]) do |name, found|
      scope = found.last || Object
      break found unless Module === scope && (scope.const_defined?(name, false) || inherits?(scope, name))

      found << scope.const_get(name)
    rescue LoadError => error
      @load_error ||= error
      break found
    end
  end

  def inherits?(scope, name) = (scope.ancestors - Object.ancestors).any? { it.const_defined?(name, false) }

  def holder(is_singleton = @is_singleton)
    found = resolved
    return if found.size < @constants.size

    is_singleton ? Kernel.instance_method(:singleton_class).bind_call(found.last) : (found.last if Module === found.last)
  rescue TypeError
    # A number or a symbol has no singleton class.
  end

  def target(is_singleton = @is_singleton)
    scope = holder(is_singleton)
    scope.instance_method(@name) if scope && (scope.method_defined?(@name) || scope.private_method_defined?(@name))
  end

  def progress = resolved.size + (target ? 1 : 0)

  # A part of a library often needs the library's main file to be loaded first.
  def advances_with?(feature)
    before = progress
    loaded = []
    [feature[%r{\A[^/]+}], feature].uniq.each do |name|
      loaded << name if files.key?(name) && try_require(name)
      next if progress == before

      @features.concat(loaded)
      return true
    end
    false
  end

  def try_require(feature)
    require feature
    true
  rescue Exception => error
    @load_error ||= error
    false
  end

  # What to require next: files that are named after the constant, and then files that seem to define what is missing.
  def candidates
    depth = resolved.size
    path = @constants.first(depth + 1)
    named = [path.map(&:downcase), path.map { it.gsub(/(?<=[a-z])(?=[A-Z])/, "_").downcase }].map { it.join("/") }
    named = named.uniq.select { files.key?(it) }
    named.chain(files.each_key.lazy.select { depth < @constants.size ? defines_constant?(it, path) : defines_method?(it) })
  end

  def defines_constant?(feature, path)
    *outer, name = path
    text = File.binread(files[feature])
    return false unless path.all? { text.include?(it) }

    text.match?(outer.empty? ? /^(class|module) +(::)?#{name}\b(?!::)/ : /^ *((class|module) +[\w:]*\b#{name}\b|#{name} *=)/)
  end

  def defines_method?(feature)
    text = File.binread(files[feature])
    return false unless text.include?(@name)

    definition = /def +(\w+\.)?#{Regexp.escape(@name)}(?![\w?!=])/
    return true if @constants == ["Object"] && text.match?(/^#{definition}/)

    text.match?(/^ *#{definition}/) && text.match?(/^ *(class|module) +(<< *)?[\w:]*\b#{@constants.last}\b(?!::)/)
  end

  # Every feature on the load path with its file, main files first.
  def files
    @files ||= $LOAD_PATH
      .flat_map { |folder| Dir.glob("**/*.rb", base: folder).map { [it.delete_suffix(".rb"), "#{folder}/#{it}"] } }
      .uniq(&:first).sort_by { |feature, _| [feature.count("/"), feature] }.to_h
  end

  def missing
    found = resolved
    if found.size < @constants.size
      return { kind: "unloadable", detail: "Its library cannot be loaded here: #{@load_error.message}" } if LoadError === @load_error

      scope = found.last || Object
      return { kind: "no-constant", detail: @constants.first(found.size + 1).join("::"),
               suggestion: similar(@constants[found.size], Module === scope ? scope.constants : []) }
    end
    return { kind: "other-side" } if target(!@is_singleton)

    names = holder ? holder.instance_methods + holder.private_instance_methods : []
    { kind: "no-method", suggestion: similar(@name, names) }
  end

  def similar(name, names) = DidYouMean::SpellChecker.new(dictionary: names.map(&:to_s)).correct(name).first

  def describe(method)
    path, line = method.source_location
    return { kind: "c" } unless path

    code = RubyVM::InstructionSequence.of(method)
    # A string can be evaluated under a real file's name, but its code then has no absolute path.
    is_evaluated = code && !code.absolute_path
    return { kind: "built-in" } unless path.include?(LIBRARY)
    return { kind: "evaluated", detail: "#{short(path[%r{#{LIBRARY}[^:]+}])}:#{path[/:(\d+)\)/, 1] || line}" } if is_evaluated

    # An attribute's method has no code, only the line that declares it.
    last_line = code ? code.to_a[4][:code_location][2] : line
    lines = File.readlines(path, chomp: true, encoding: "UTF-8").map(&:scrub)
    { kind: "found", path:, line:, lines: lines[line - 1...last_line],
      comment: lines.first(line - 1).reverse.drop_while { it.strip.empty? }.take_while { it.lstrip.start_with?("#") }.reverse,
      definedAs: qualified(method), name: method.original_name, hasCode: !code.nil?, features: @features.uniq, credit: credit(path) }
  end

  def qualified(method)
    owner = method.owner
    attached = owner.attached_object if owner.singleton_class?
    name = Module === attached ? attached.name : owner.name
    name && "#{name}#{attached ? "." : "#"}#{method.original_name}"
  end

  def short(path) = path.sub(%r{\A.*/lib/(ruby/[\d.]+/)?}, "")

  def credit(path)
    spec = spec_of(path)
    return { name: spec.name, version: spec.version.to_s, authors: spec.authors, licences: spec.licenses, url: spec.homepage } if spec
    return { name: "RubyGems", version: Gem::VERSION, authors: [], licences: %w[Ruby MIT], url: "https://rubygems.org/" } if short(path).start_with?("rubygems")

    { name: "Ruby", version: RUBY_VERSION, authors: [], licences: %w[Ruby BSD-2-Clause], url: "https://www.ruby-lang.org/" }
  end

  # A bundled gem has a folder of its own. A default gem's files are among Ruby's, and its gemspec lists them.
  def spec_of(path)
    home, gem = path.match(%r{\A(.*/gems/[\d.]+)/gems/([^/]+)/})&.captures
    return Gem::Specification.load("#{home}/specifications/#{gem}.gemspec") if gem

    file = short(path)
    Dir.glob("#{Gem.default_specifications_dir}/*.gemspec").lazy.map { Gem::Specification.load(it) }
      .find { |spec| spec.files.any? { it.sub(%r{\A(ext/\w+/)?(lib/)*}, "") == file } }
  end
end
