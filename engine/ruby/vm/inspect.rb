# The methods that inspector.ts calls. This file is evaluated inside the harness.
#
# Inspecting must have no side effects and must survive redefined methods, so it calls only the saved
# originals. `class_of` is a C function: unlike `singleton_class`, it creates nothing.
class << self
  EACH = Array.instance_method(:each)
  SIZE = Array.instance_method(:size)
  SAME = BasicObject.instance_method(:equal?)
  FROZEN = Kernel.instance_method(:frozen?)
  VARIABLES = Kernel.instance_method(:instance_variables)
  VARIABLE = Kernel.instance_method(:instance_variable_get)
  NAME = Module.instance_method(:name)
  IS_SINGLETON = Module.instance_method(:singleton_class?)
  CONSTANTS = Module.instance_method(:constants)
  HAS_CONSTANT = Module.instance_method(:const_defined?)
  AUTOLOADS = Module.instance_method(:autoload?)
  CONSTANT = Module.instance_method(:const_get)
  CONSTANT_LOCATION = Module.instance_method(:const_source_location)
  INSTANCE_METHOD = Module.instance_method(:instance_method)
  SUPERCLASS = Class.instance_method(:superclass)
  ATTACHED = Class.instance_method(:attached_object)
  OWNER = UnboundMethod.instance_method(:owner)
  SUPER_METHOD = UnboundMethod.instance_method(:super_method)
  ORIGINAL_NAME = UnboundMethod.instance_method(:original_name)
  LOCATION = UnboundMethod.instance_method(:source_location)
  LOCALS = Binding.instance_method(:local_variables)
  LOCAL = Binding.instance_method(:local_variable_get)
  SET_LOCAL = Binding.instance_method(:local_variable_set)
  SYMBOL_NAME = Symbol.instance_method(:name)
  SLICE = String.instance_method(:slice)
  PAIRS = Hash.instance_method(:to_a)
  FETCH = Hash.instance_method(:[])
  MAIN = TOPLEVEL_BINDING.receiver
  PLAIN_VALUES = [NilClass, TrueClass, FalseClass, Integer, Float, Symbol].map { [it, it.instance_method(:inspect)] }
  DIGITS = Integer.instance_method(:to_s)
  QUOTE = String.instance_method(:inspect)
  LISTS = %w[public protected private undefined].map { [it, Module.instance_method(:"#{it}_instance_methods")] }
  UNDEFINED = LISTS.last.last
  SAMPLES = ["", [], {}, 0, :a]
  CORE = {}.compare_by_identity

  # Run once, when the image is built.
  def remember_core
    ObjectSpace.each_object(Module).flat_map { [it, class_of(it)] }.each do |owner|
      CORE[owner] = LISTS.flat_map { |visibility, list| method_names(owner, list).product([visibility]) }.to_h
    end
  end

  def size(array) = SIZE.bind_call(array)
  def ancestors(owner) = ANCESTORS.bind_call(owner)
  def superclass_of(owner) = (SUPERCLASS.bind_call(owner) if IS_A.bind_call(owner, Class))
  def attached(singleton) = ATTACHED.bind_call(singleton)
  def main = MAIN
  def proc_class = Proc
  def local(name) = LOCAL.bind_call(scope, name)
  def remember_result(value) = SET_LOCAL.bind_call(scope, :_, value)
  def result(value) = emit("result", show(value))
  def samples = SAMPLES
  def list_locals = EACH.bind_call(LOCALS.bind_call(scope)) { emit(SYMBOL_NAME.bind_call(it)) }

  def list_constants(owner)
    EACH.bind_call(CONSTANTS.bind_call(owner, false)) do |name|
      file, line = CONSTANT_LOCATION.bind_call(owner, name, false)
      emit(SYMBOL_NAME.bind_call(name), file || "", DIGITS.bind_call(line || 0))
    end
  end

  # Triggers neither const_missing nor autoload.
  def constant(owner, name)
    return [] unless IS_A.bind_call(owner, Module) && HAS_CONSTANT.bind_call(owner, name, false)

    AUTOLOADS.bind_call(owner, name, false) ? [] : [CONSTANT.bind_call(owner, name, false)]
  end

  def describe_object(object)
    emit(IS_A.bind_call(object, Module) ? "module" : "object", sketch(object), FROZEN.bind_call(object) ? "frozen" : "")
    EACH.bind_call(VARIABLES.bind_call(object)) { emit(SYMBOL_NAME.bind_call(it), sketch(VARIABLE.bind_call(object, it))) }
  end

  def describe_module(owner)
    kind = IS_SINGLETON.bind_call(owner) ? "singleton" : IS_A.bind_call(owner, Class) ? "class" : "module"
    core = FETCH.bind_call(CORE, owner)
    emit(kind, NAME.bind_call(owner) || "")
    EACH.bind_call(LISTS) do |visibility, list|
      in_c = []
      EACH.bind_call(method_names(owner, list)) do |name|
        is_core = core && SAME.bind_call(FETCH.bind_call(core, name), visibility)
        method = own_method(owner, name)
        location = method && LOCATION.bind_call(method)
        next PUSH.bind_call(in_c, SYMBOL_NAME.bind_call(name)) if is_core && SAME.bind_call(location, nil)

        emit(visibility, SYMBOL_NAME.bind_call(name), is_core ? "core" : "", *definition(method, location))
      end
      # There are hundreds, so they go to the host in one row.
      emit(visibility, JOIN.bind_call(in_c, " "), "core") if FIRST.bind_call(in_c)
    end
  end

  # The owner of the method that `super` reaches from `owner`'s, for a lookup that began at `start`.
  def super_owner(start, owner, name)
    method = own_method(owner, name, start) or return []
    following = SUPER_METHOD.bind_call(method)
    [following && OWNER.bind_call(following)]
  end

  private

  def method_names(owner, list)
    SAME.bind_call(list, UNDEFINED) ? list.bind_call(owner) : list.bind_call(owner, false)
  end

  def own_method(owner, name, start = owner)
    method = INSTANCE_METHOD.bind_call(start, name)
    method = SUPER_METHOD.bind_call(method) while method && !SAME.bind_call(OWNER.bind_call(method), owner)
    method
  rescue NameError
    nil
  end

  def definition(method, location)
    return [] unless method

    file, line = location || ["", 0]
    [SYMBOL_NAME.bind_call(ORIGINAL_NAME.bind_call(method)), file, DIGITS.bind_call(line)]
  end

  # A short `inspect`. Collections are expanded two levels deep, which also ends a cycle. The depth left
  # is the nesting of `deeper`, since a program may have redefined Integer#-.
  def sketch(value, deeper = [[nil]])
    EACH.bind_call(PLAIN_VALUES) { |kind, inspect| return inspect.bind_call(value) if IS_A.bind_call(value, kind) }
    return QUOTE.bind_call(SLICE.bind_call(value, 0, 100)) if IS_A.bind_call(value, String)
    return NAME.bind_call(value) || "(anonymous)" if IS_A.bind_call(value, Module)
    return "[#{sketch_all(value, deeper) { |item, left| sketch(item, left) }}]" if IS_A.bind_call(value, Array)
    return "{#{sketch_all(PAIRS.bind_call(value), deeper) { |(key, item), left| "#{sketch_key(key, left)} #{sketch(item, left)}" }}}" if IS_A.bind_call(value, Hash)

    "#<#{NAME.bind_call(CLASS_OF.bind_call(value)) || "(anonymous)"}>"
  end

  def sketch_key(key, deeper) = IS_A.bind_call(key, Symbol) ? "#{SYMBOL_NAME.bind_call(key)}:" : "#{sketch(key, deeper)} =>"

  def sketch_all(items, deeper)
    return "…" unless deeper

    JOIN.bind_call(MAP.bind_call(FIRST.bind_call(items, 20)) { |item| yield item, FIRST.bind_call(deeper) }, ", ")
  end
end

remember_core
