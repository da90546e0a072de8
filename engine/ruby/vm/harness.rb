# The Ruby side of a run. It is one plain object that only the host holds, so it adds no class,
# constant, global or method that a program could list.
#
# Programs redefine core methods. Whatever runs after a program has started therefore calls the
# originals saved below, and makes no implicit conversion that a method_missing could answer.
harness = Object.new

class << harness
  SEND = BasicObject.instance_method(:__send__)
  CLASS_OF = Kernel.instance_method(:class)
  ADDRESS = Kernel.instance_method(:to_s)
  IS_A = Kernel.instance_method(:is_a?)
  ANCESTORS = Module.instance_method(:ancestors)
  MODULE_NAME = Module.instance_method(:to_s)
  REMOVE_METHOD = Module.instance_method(:remove_method)
  MAP = Array.instance_method(:map)
  JOIN = Array.instance_method(:join)
  FIRST = Array.instance_method(:first)
  PUSH = Array.instance_method(:push)
  FLUSH = IO.instance_method(:flush)
  COPY_BINDING = Binding.instance_method(:dup)
  BACKTRACE = Exception.instance_method(:backtrace)
  ERROR_MESSAGE = Exception.instance_method(:to_s)
  SET_LOCAL = Binding.instance_method(:local_variable_set)
  OUT = STDOUT
  LANDMARKS = [TOPLEVEL_BINDING.receiver, Object, Proc]
  SAMPLES = ["", [], {}, 0, :a]

  def start(path)
    $0 = path
    Random.srand
    # Registered first, so it runs after the program's own at_exit blocks.
    at_exit { finish($!) }
  end

  # Code with claims calls RubyVM.harness. No other program can reach the harness.
  def expose
    harness = self
    RubyVM.define_singleton_method(:harness) { harness }
  end

  def add_to_load_path(folder) = $LOAD_PATH.unshift(folder)
  def provide(path) = PUSH.bind_call($LOADED_FEATURES, path)

  def compile(path)
    RubyVM::InstructionSequence.compile_file_prism(path)
  rescue SyntaxError => error
    error.set_backtrace([])
    raise
  end

  # A compiled file has a scope of its own. The main program's must be TOPLEVEL_BINDING.
  def adopt_scope_of(sequence)
    trace = TracePoint.new(:line) do |point|
      trace.disable
      verbose, $VERBOSE = $VERBOSE, nil
      Object.const_set(:TOPLEVEL_BINDING, @scope = point.binding)
      $VERBOSE = verbose
    end
    trace.enable(target: sequence)
  rescue ArgumentError
    # A program with no code has no line to stop at, and no variables.
  end

  def scope = @scope || TOPLEVEL_BINDING
  def scope_with_locals = (scope unless scope.local_variables.empty?)
  def scope_for_check = COPY_BINDING.bind_call(scope)

  def landmarks = LANDMARKS
  def samples = SAMPLES
  def remember_result(value) = SET_LOCAL.bind_call(scope, :_, value)
  def result(value) = emit("result", show(value))

  def open_data(path, offset)
    data = File.open(path)
    data.pos = offset
    Object.const_set(:DATA, data)
  end

  def flush
    FLUSH.bind_call(OUT)
  rescue IOError
    # The program closed it.
  end

  def mark = emit("mark")

  def value(claim, object)
    emit("value", claim, show(object))
    object
  end

  def raised(claim, error) = emit("raised", claim, *describe(error))
  def failed(error) = emit("failed", *describe(error))
  def overflowed(backtrace) = emit("failed", "SystemStackError", "stack level too deep", "", lines { FIRST.bind_call(backtrace, 50) })

  # The page shows an error in its own way. error_highlight would spend half a second on one that nobody sees.
  def skip_highlighting = @skip_highlighting = true

  private

  def finish(error)
    emit("finished", *(describe(error) if error))
    REMOVE_METHOD.bind_call(ErrorHighlight::CoreExt, :detailed_message) if @skip_highlighting
  end

  # What `p` prints, or the class and address of an object that `p` cannot print.
  def show(object)
    "#{SEND.bind_call(object, :inspect)}"
  rescue Exception
    ADDRESS.bind_call(object)
  end

  def describe(error)
    error_class = CLASS_OF.bind_call(error)
    [
      lines { MAP.bind_call(PUSH.bind_call([error_class], *ANCESTORS.bind_call(error_class))) { MODULE_NAME.bind_call(it) } },
      message_of(error),
      lines { IS_A.bind_call(error, DidYouMean::Correctable) ? error.corrections : [] },
      lines { FIRST.bind_call(BACKTRACE.bind_call(error) || [], 50) },
    ]
  end

  def message_of(error)
    "#{error.message}"
  rescue Exception
    ERROR_MESSAGE.bind_call(error)
  end

  def lines
    JOIN.bind_call(MAP.bind_call(yield) { "#{it}" }, "\n")
  rescue Exception
    ""
  end
end

harness
