# For measuring only: never tune on these. A model wrote them from the prompts alone and labelled each cause.
# Another model judged what each answer is told. `npm run bench -- causes` tallies that.
- exercise: remember-a-nil-answer
  cause: Uses defined?(@phone) as the guard but also sets @phone to nil in initialize, so the directory is never asked.
  code: |
    class Customer
      def initialize(name, directory)
        @name = name
        @directory = directory
        @phone = nil
      end

      def phone
        return @phone if defined?(@phone)

        @phone = @directory.search(@name)
      end
    end
  told: Assigning `nil` in `initialize` creates the variable, so `phone` believes that it has already asked. Leave `@phone` unassigned until the search.
  judgement: cause
- exercise: remember-a-nil-answer
  cause: The method ends with the unless block and never returns @phone, so later calls give nil.
  code: |
    class Customer
      def initialize(name, directory)
        @name = name
        @directory = directory
        @asked = false
      end

      def phone
        unless @asked
          @asked = true
          @phone = @directory.search(@name)
        end
      end
    end
  told: The `unless` on line 9 comes last, and has no `else`. So when its body is skipped, the result is `nil`.
  judgement: cause
- exercise: empty-one-like-this
  cause: Copies and clears the object, which only works for collections, instead of asking its class for a new instance.
  code: |
    def fresh(object)
      object.dup.clear
    end
  told: |-
    Line 2 raised `NoMethodError` when `object` was `#<struct left=1, right=2>`.
    NoMethodError on line 2: undefined method 'clear' for an instance of #<Class:0x0332f490>
    Ruby looked for `clear` in this object's class and in every ancestor, and none defines it. Check the spelling, and which object receives the call.
  judgement: observation
- exercise: empty-one-like-this
  cause: Calls new on the instance rather than on its class.
  code: |
    def fresh(object)
      object.new
    end
  told: |-
    On line 2, `object` is an instance of Array. `new` is a method of its class, and not of the object.
    NoMethodError on line 2: undefined method 'new' for an instance of Array
  judgement: cause
- exercise: run-a-job-by-name
  cause: Checks only the direct superclass, so indirect subclasses of Job are refused.
  code: |
    def run_job(entry)
      klass = Object.const_get(entry["class"])
      return :refused unless klass.is_a?(Class) && klass.superclass == Job

      klass.new.perform(*entry["args"])
    end
  told: "`superclass` looks only one step up, and a job may inherit through another job. `<` looks all the way."
  judgement: cause
- exercise: run-a-job-by-name
  cause: Assumes the constant is a class, so a name such as RUBY_VERSION raises on the < comparison instead of being refused.
  code: |
    def run_job(entry)
      job_class = Object.const_get(entry["class"])
      if job_class < Job
        job_class.new.perform(*entry["args"])
      else
        :refused
      end
    end
  told: |-
    `job_class < Job` (line 3) takes it for granted that `job_class` is a class, and here it is some other value.
    ArgumentError on line 3: comparison of Float with Class failed
  judgement: cause
- exercise: lookup-by-hand
  cause: Uses instance_methods without false, so inherited methods count and the first ancestor always matches.
  code: |
    def who_answers(object, name)
      object.class.ancestors.find { |mod| mod.instance_methods.include?(name) }
    end
  told: Without `false`, `instance_methods` includes inherited methods, so the first ancestor seems to hold them all.
  judgement: cause
- exercise: lookup-by-hand
  cause: Walks the superclass chain, which skips included and prepended modules.
  code: |
    def who_answers(object, name)
      klass = object.class
      while klass
        return klass if klass.instance_methods(false).include?(name)
        klass = klass.superclass
      end
      nil
    end
  told: "`klass.superclass` (line 5) steps from class to class, so it skips the modules that are included or prepended."
  judgement: cause
- exercise: repair-nameless-photo
  cause: Calls super(args) without a splat, so the superclass receives one array.
  code: |
    module Tagged
      attr_reader :tags

      def initialize(*args)
        super(args)
        @tags = []
      end
    end

    class Photo < Upload
      include Tagged
    end

    p Photo.new("cat.jpg").name
  told: |-
    `args` (line 5) is an array, and it is passed as one argument. Its elements do not become separate arguments.
    ArgumentError on line 5: wrong number of arguments (given 1, expected 2)
  judgement: cause
- exercise: repair-nameless-photo
  cause: Sets @name in the module itself instead of calling super, so other superclasses are never initialized.
  code: |
    module Tagged
      attr_reader :tags

      def initialize(*args)
        @name = args.first
        @tags = []
      end
    end

    class Photo < Upload
      include Tagged
    end

    p Photo.new("cat.jpg").name
  told: That does `Upload`'s work for it, and every other superclass is still cut off. Let the search go on.
  judgement: cause
- exercise: retry-with-prepend
  cause: Includes the module instead of prepending it, so Client's own get wins.
  code: |
    module Retrying
      def get(path)
        tries = 0
        begin
          tries += 1
          super
        rescue IOError
          retry if tries < 3
          raise
        end
      end
    end

    class Client
      include Retrying
    end
  told: An included module is above `Client`, so `Client#get` answers first and yours never runs.
  judgement: cause
- exercise: retry-with-prepend
  cause: Uses the client's lifetime attempts counter as the limit, so later calls on the same client get no retries.
  code: |
    module Retrying
      def get(path)
        super(path)
      rescue IOError => e
        raise e if attempts >= 3
        retry
      end
    end

    Client.prepend(Retrying)
  told: |-
    `attempts >= 3` (line 5) is also true when the left side is greater. That decides one of the checked cases the wrong way.
    IOError on line 3: IOError
  judgement: misleading
- exercise: repair-forgotten-self
  cause: Assigns the instance variable directly, bypassing the limit in volume=.
  code: |
    class Radio
      attr_reader :volume

      def initialize = @volume = 5

      def volume=(level)
        @volume = level.clamp(0, 10)
      end

      def louder
        @volume = volume + 3
      end
    end
  told: Line 11 assigns `@volume` directly, so `volume=` is not called, and what that method does is skipped.
  judgement: cause
- exercise: repair-forgotten-self
  cause: Puts self on the reader instead of the writer, so the assignment still makes a local variable.
  code: |
    class Radio
      attr_reader :volume

      def initialize = @volume = 5

      def volume=(level)
        @volume = level.clamp(0, 10)
      end

      def louder
        volume = self.volume + 3
      end
    end
  told: "`volume = self.volume + 3` (line 11) makes a local variable, and does not call `volume=`. Without a receiver, Ruby never takes an assignment for a method call."
  judgement: cause
- exercise: purse-pours-into-purse
  cause: Does not handle pouring into itself, so the purse ends up empty.
  code: |
    class Purse
      def initialize(coins) = @coins = coins
      def affords?(price) = coins >= price

      def pour_into(other)
        other.coins += coins
        self.coins = 0
      end

      protected

      attr_accessor :coins
    end
  told: When `other` is `self`, you double the coins and then throw them all away. Empty this purse before you fill the other.
  judgement: cause
- exercise: purse-pours-into-purse
  cause: Leaves the accessors private rather than protected, so they cannot be called on the other purse.
  code: |
    class Purse
      def initialize(coins) = @coins = coins
      def affords?(price) = coins >= price

      def pour_into(other)
        return if other == self

        other.coins = other.coins + @coins
        @coins = 0
      end

      private

      attr_accessor :coins
    end
  told: |-
    `coins` (line 14) is private, because of `private` on line 12, which applies to every method below it. Line 8 calls it on another object, and a private method answers only calls on `self`.
    NoMethodError on line 8: private method 'coins' called for an instance of Purse
  judgement: cause
- exercise: hide-controller-helpers
  cause: Believes that an include written under private makes the module's methods private.
  code: |
    class OrdersController < Controller
      def show(id) = "showing #{find_order(id)}"
      def cancel(id) = refund(find_order(id))

      private

      include Refunds

      def find_order(id) = "order #{id}"
    end

    p OrdersController.new.actions
  told: "`refund` comes from `include Refunds` (line 7), and is still public in `OrdersController`. A bare `private` applies only to methods that are defined below it."
  judgement: cause
- exercise: hide-controller-helpers
  cause: Makes refund private in the shared module, which hides it in every class that includes it.
  code: |
    module Refunds
      private :refund
    end

    class OrdersController < Controller
      include Refunds

      def show(id) = "showing #{find_order(id)}"
      def cancel(id) = refund(find_order(id))

      private

      def find_order(id) = "order #{id}"
    end

    p OrdersController.new.actions
  told: That hides `refund` in every class that includes `Refunds`. Change its visibility in `OrdersController` alone.
  judgement: cause
- exercise: capitalise-each-word
  cause: Uses capitalize, which lowercases the rest of each word.
  code: |
    class String
      def capitalize_words
        gsub(/\S+/) { |word| word.capitalize }
      end
    end
  told: "`capitalize` also puts the rest of the word in lower case. Change only its first character."
  judgement: cause
- exercise: capitalise-each-word
  cause: Splits and rejoins with one space, losing the original spacing.
  code: |
    # "the red shoes".capitalize_words should be "The Red Shoes"
    class String
      def capitalize_words
        self.split(" ").map { |w| w[0].upcase + w[1..] }.join(" ")
      end
    end
  told: "`split` (line 4) throws away the white space between the pieces, so `join` cannot put the original spacing back."
  judgement: cause
- exercise: numbers-know-days-ago
  cause: Opens Integer instead of Numeric, so floats and rationals lack the method.
  code: |
    class Integer
      def days_ago
        Time.now - self * 86_400
      end
    end
  told: "`Float` and `Rational` do not inherit from `Integer`. Open the class that all three inherit from."
  judgement: cause
- exercise: numbers-know-days-ago
  cause: Converts the number to an integer before multiplying, dropping fractions of a day.
  code: |
    # Open a class here.
    class Numeric
      SECONDS_PER_DAY = 86_400

      def days_ago
        seconds = to_i * SECONDS_PER_DAY
        Time.now - seconds
      end
    end
  told: "`to_i` (line 6) drops the fraction."
  judgement: cause
- exercise: repair-patched-sort-by
  cause: Bare super forwards the optional nil key to Enumerable#sort_by, which takes no arguments.
  code: |
    class Array
      def sort_by(name = nil)
        return super if name.nil?

        sort { |a, b| a[name] <=> b[name] }
      end
    end

    p [{ age: 41 }, { age: 36 }].sort_by(:age)
    p %w[pear fig banana].sort_by { it.size }
  told: |-
    A bare `super` (line 3) passes on all of this method's parameters, `name = nil`, and the method further up does not take them all.
    ArgumentError on line 3: wrong number of arguments (given 1, expected 0)
  judgement: cause
- exercise: repair-patched-sort-by
  cause: Reimplements the block form with sort instead of calling the original, so a call with no key or block no longer returns an enumerator.
  code: |
    class Array
      def sort_by(name = nil)
        if name
          sort { |a, b| a[name] <=> b[name] }
        else
          sort { |a, b| yield(a) <=> yield(b) }
        end
      end
    end

    p [{ age: 41 }, { age: 36 }].sort_by(:age)
    p %w[pear fig banana].sort_by { it.size }
  told: |-
    Line 6 raised `LocalJumpError` when `a` was `"a"` and `b` was `"b"`. It got there because `name` was `nil` on line 3.
    LocalJumpError on line 6: no block given (yield)
    The method uses `yield`, but it was called without a block.
  judgement: observation
- exercise: refine-blank-for-a-gem
  cause: Refines only NilClass and String, so other values have no blank? at all.
  code: |
    module Blankness
      refine NilClass do
        def blank? = true
      end

      refine String do
        def blank? = strip.empty?
      end
    end

    class Form
      using Blankness

      def initialize(fields) = @fields = fields
      def missing = @fields.keys.select { @fields[it].blank? }
    end
  told: |-
    `blank?` is refined only for `NilClass` and `String`. It was called on an instance of Integer, which no refinement covers.
    NoMethodError on line 15: undefined method 'blank?' for an instance of Integer
  judgement: cause
- exercise: refine-blank-for-a-gem
  cause: Puts using after the definition of missing, so the refinement is not active in that method.
  code: |
    module Blank
      refine Object do
        def blank? = nil?
      end

      refine String do
        def blank? = strip.empty?
      end
    end

    class Form
      def initialize(fields) = @fields = fields
      def missing = @fields.keys.select { @fields[it].blank? }

      using Blank
    end
  told: |-
    A refinement reaches only the calls that are written after `using Blank` (line 15), in the same scope. The call that needs it is not among them.
    NoMethodError on line 13: undefined method 'blank?' for nil
  judgement: cause
- exercise: reflection-missing-from
  cause: Never sorts the names, so they come back in whatever order the module lists them.
  code: |
    def missing_from(object, interface)
      interface.public_instance_methods - object.public_methods
    end
  told: "`missing_from` (line 1) returns the right elements, but they are not sorted."
  judgement: cause
- exercise: reflection-missing-from
  cause: Uses methods on the module, which lists what the module object answers rather than its instance methods.
  code: |
    def missing_from(object, interface)
      interface.methods(false).reject { |m| object.respond_to?(m) }.sort
    end
  told: "`methods` (line 2) lists what its receiver itself can do. For a class or module, that is not what it defines for instances."
  judgement: cause
- exercise: reflection-definers
  cause: instance_methods(false) leaves out private methods.
  code: |
    def definers(object, name)
      object.class.ancestors.select do |ancestor|
        ancestor.instance_methods(false).include?(name)
      end
    end
  told: Private methods are being missed. `respond_to?` needs `true` as its second argument to see them, and `instance_methods` never lists them.
  judgement: cause
- exercise: reflection-definers
  cause: Asks method_defined? without false, so ancestors that merely inherit the method are listed.
  code: |
    def definers(object, name)
      object.class.ancestors.select { |a| a.method_defined?(name) || a.private_method_defined?(name) }
    end
  told: "`method_defined?` (line 2) takes in inherited methods too, and not only those that its receiver holds itself."
  judgement: cause
- exercise: reflection-peek
  cause: Passes the name without an @ to instance_variable_get.
  code: |
    def peek(object, name)
      object.instance_variable_get(name)
    end
  told: The name of an instance variable includes its `@`. Add it.
  judgement: cause
- exercise: reflection-peek
  cause: Thinks send can reach an instance variable that has no reader.
  code: |
    def peek(object, name)
      object.send("@#{name}")
    end
  told: |-
    Line 2 raised `NoMethodError` when `object` was `#<PeekedMeter @reading=41, @unit="kWh">` and `name` was `:reading`.
    NoMethodError on line 2: undefined method '@reading' for an instance of PeekedMeter
    Did you mean readline?
    Ruby looked for `@reading` in this object's class and in every ancestor, and none defines it. Check the spelling, and which object receives the call.
  judgement: nothing
- exercise: reflection-undo
  cause: restore never removes variables that were added after the snapshot.
  code: |
    def snapshot(object)
      object.instance_variables.to_h { |name| [name, object.instance_variable_get(name)] }
    end

    def restore(object, saved)
      saved.each { |name, value| object.instance_variable_set(name, value) }
    end
  told: The old values are back, but the article is still published. A variable that was first assigned after the snapshot has to be removed.
  judgement: cause
- exercise: reflection-undo
  cause: Sets the extra variables to nil instead of removing them.
  code: |
    def snapshot(object)
      saved = {}
      object.instance_variables.each do |var|
        saved[var] = object.instance_variable_get(var)
      end
      saved
    end

    def restore(object, saved)
      object.instance_variables.each do |var|
        object.instance_variable_set(var, nil)
      end
      saved.each do |var, value|
        object.instance_variable_set(var, value)
      end
      object
    end
  told: The old values are back, but the article is still published. A variable that was first assigned after the snapshot has to be removed.
  judgement: cause
- exercise: procs-doorbell
  cause: Stores nil when on_ring is called without a block.
  code: |
    class Doorbell
      def initialize
        @handlers = []
      end

      def on_ring(&block)
        @handlers << block
      end

      def ring(visitor)
        @handlers.map { |handler| handler.call(visitor) }
      end
    end
  told: With no block, the `&` parameter is `nil`, and `ring` later tries to call it. Store it only if there is one.
  judgement: cause
- exercise: procs-doorbell
  cause: Uses each instead of map, so ring returns the blocks rather than their results.
  code: |
    class Doorbell
      def initialize = @blocks = []

      def on_ring(&block)
        @blocks.push(block) if block_given?
      end

      def ring(visitor)
        @blocks.each do |b|
          b.call(visitor)
        end
      end
    end
  told: "`ring` (line 8) returns the value of its last expression, on line 9. That is the value of `each`, which is its receiver and not what the block gave."
  judgement: cause
- exercise: repair-missing-ampersand
  cause: Still passes URGENT as a positional argument rather than as a block.
  code: |
    class Inbox
      URGENT = proc { it.start_with?("!") }

      def initialize(subjects) = @subjects = subjects

      def count_where(&test) = @subjects.count(&test)
      def first_where(&test) = @subjects.find(&test)
      def urgent_count = count_where(URGENT)
    end

    inbox = Inbox.new(["!Server down", "Lunch?", "!Disk full"])
    p inbox.count_where { it.end_with?("?") }
  told: |-
    `URGENT` (line 8) is passed as an ordinary argument, so `count_where` gets no block.
    ArgumentError on line 6: wrong number of arguments (given 1, expected 0)
  judgement: cause
- exercise: repair-missing-ampersand
  cause: Wraps URGENT in a block without calling it, so every subject counts as urgent.
  code: |
    class Inbox
      URGENT = proc { it.start_with?("!") }

      def initialize(subjects) = @subjects = subjects

      def count_where(&test) = @subjects.count { |s| test.call(s) }
      def first_where(&test) = @subjects.find { |s| test.call(s) }
      def urgent_count = count_where { URGENT }
    end

    inbox = Inbox.new(["!Server down", "Lunch?", "!Disk full"])
    p inbox.count_where { it.end_with?("?") }
  told: The block on line 8 only returns the proc `URGENT`, and never calls it. A proc is always truthy.
  judgement: cause
- exercise: procs-early-exit
  cause: Replaces return with break, which also raises LocalJumpError in a proc.
  code: |
    def divider(total)
      proc do |parts|
        break :undefined if parts.zero?

        total / parts
      end
    end
  told: "`break` leaves the method that the block was given to, and `proc` has long since returned. Try `next`, or a lambda."
  judgement: cause
- exercise: procs-early-exit
  cause: Just deletes return, so :undefined is discarded and the division by zero still runs.
  code: |
    def divider(total)
      proc do |parts|
        :undefined if parts.zero?

        total / parts
      end
    end
  told: |-
    `:undefined` (line 3) is worked out and then dropped. Nothing leaves at that point, so the lines below it still run.
    ZeroDivisionError on line 5: divided by 0
  judgement: cause
- exercise: procs-resolve-option
  cause: Tests for Proc instead of for a call method, so Method objects are returned uncalled.
  code: |
    def resolve(option, attempt)
      return option unless option.is_a?(Proc)

      option.arity.zero? ? option.call : option.call(attempt)
    end
  told: A Method object is not a `Proc`. Ask whether the option responds to `call`.
  judgement: cause
- exercise: procs-resolve-option
  cause: Treats a negative arity as taking no arguments, so code with optional or splat parameters never gets the attempt.
  code: |
    def resolve(option, attempt)
      if !option.respond_to?(:call)
        option
      elsif option.arity > 0
        option.call(attempt)
      else
        option.call
      end
    end
  told: "`option.arity` (line 4) is negative for code with optional or splat parameters, and `option.arity > 0` decides that case the wrong way."
  judgement: cause
- exercise: closure-once
  cause: Memoizes with ||=, so a nil or false result runs the block again.
  code: |
    def once(&work)
      result = nil
      -> { result ||= work.call }
    end
  told: "`||=` runs the block again whenever the result was `nil` or `false`. Keep a second variable that says whether it has run."
  judgement: cause
- exercise: closure-once
  cause: Keeps the state in instance variables, which all the lambdas share.
  code: |
    def once(&work)
      @done = false
      @result = nil
      lambda do
        unless @done
          @result = work.call
          @done = true
        end
        @result
      end
    end
  told: Instance variables belong to `self`, which is the same object for every call of `once`. Local variables are fresh for each call.
  judgement: cause
- exercise: flat-scope-recorder
  cause: Defines deliver with def, a scope gate, so it cannot see outbox.
  code: |
    def fake_mailer(outbox)
      Class.new do
        def initialize(sender)
          @sender = sender
        end

        def deliver(text)
          outbox << "#{@sender}: #{text}"
        end
      end
    end
  told: "`def deliver` is a scope gate, so `outbox` is out of scope inside it. Use `define_method`."
  judgement: cause
- exercise: flat-scope-recorder
  cause: Stores outbox in an instance variable of the class and reads it from an instance, where it is nil.
  code: |
    def fake_mailer(outbox)
      Class.new do
        @outbox = outbox

        define_method(:initialize) { |sender| @sender = sender }
        define_method(:deliver) { |text| @outbox << "#{@sender}: #{text}" }
      end
    end
  told: |-
    Line 3 sets `@outbox` on the class itself, but line 6 reads it on an instance. Each object has its own instance variables, so those are two different variables.
    NoMethodError on line 6: undefined method '<<' for nil
  judgement: cause
- exercise: binding-show-locals
  cause: Lists the method's own local variables instead of those of the binding.
  code: |
    def locals_of(scope)
      local_variables.to_h { |name| [name, scope.local_variable_get(name)] }
    end
  told: A bare `local_variables` lists the locals of `locals_of` itself. Ask `scope`.
  judgement: cause
- exercise: binding-show-locals
  cause: Returns an array of pairs without turning it into a hash.
  code: |
    def locals_of(scope)
      scope.local_variables.map do |var|
        [var, scope.local_variable_get(var)]
      end
    end
  told: "`map` (line 2) gives an array, and not a hash."
  judgement: cause
- exercise: binding-page-render
  cause: Takes the binding inside render, so the template sees template and locals.
  code: |
    require "erb"

    class Page
      def initialize(site) = @site = site
      def bold(text) = "<b>#{text}</b>"

      def render(template, locals)
        scope = binding
        locals.each { |name, value| scope.local_variable_set(name, value) }
        ERB.new(template).result(scope)
      end
    end
  told: A binding made in `render` holds the locals of `render`. Get one from a method that has none.
  judgement: cause
- exercise: binding-page-render
  cause: Calls the helper anew each time, so the locals are set on bindings other than the one that the template uses.
  code: |
    require "erb"

    class Page
      def initialize(site) = @site = site
      def bold(text) = "<b>#{text}</b>"

      def render(template, locals)
        locals.each do |key, value|
          clean_binding.local_variable_set(key, value)
        end
        ERB.new(template).result(clean_binding)
      end

      private

      def clean_binding
        binding
      end
    end
  told: |-
    Each `clean_binding` gives a new object, so what line 9 does to one is not there in the one on line 11.
    NameError on line 11: undefined local variable or method 'cups' for an instance of Page
  judgement: cause
- exercise: globals-two-tills
  cause: Turns the discount into an instance variable, so it carries over to later sales.
  code: |
    class Till
      def initialize
        @total = 0
        @discount = 0
      end

      def sell(amount, discount: nil)
        @discount = discount if discount
        @total += amount - @discount
        amount - @discount
      end

      def total = @total
    end
  told: The tills are apart now, but a discount still outlives its sale. It belongs to one call, so the parameter is all the home that it needs.
  judgement: cause
- exercise: globals-two-tills
  cause: sell returns the running total instead of the amount charged.
  code: |
    class Till
      attr_reader :total

      def initialize
        @total = 0
      end

      def sell(amount, discount: nil)
        charged = amount - (discount || 0)
        @total += charged
      end
    end
  told: "`sell` (line 8) returns the value of its last expression, on line 10. That is the value of an assignment, which is the value that was assigned."
  judgement: cause
- exercise: globals-capture-output
  cause: Restores $stdout to STDOUT rather than to its previous value, which breaks nesting.
  code: |
    require "stringio"

    def capture
      buffer = StringIO.new
      $stdout = buffer
      yield
      buffer.string
    ensure
      $stdout = STDOUT
    end
  told: Inside another capture, the stream to go back to is not `STDOUT`. Save what `$stdout` held, and restore that.
  judgement: cause
- exercise: globals-capture-output
  cause: Has no ensure, so $stdout is not restored when the block raises.
  code: |
    require "stringio"

    def capture
      original = $stdout
      $stdout = StringIO.new
      yield
      text = $stdout.string
      $stdout = original
      text
    end
  told: When the block raises, the line that restores `$stdout` is skipped. Move it to an `ensure` clause.
  judgement: cause
- exercise: globals-confirm
  cause: Still uses Kernel#gets, which reads the files named in ARGV.
  code: |
    def confirmed? = gets&.chomp == "yes"
  told: |-
    A bare `gets` (line 1) reads from the files that are named in `ARGV`, if there are any, and not from standard input.
    Errno::ENOENT on line 1: No such file or directory @ rb_sysopen - production
  judgement: cause
- exercise: globals-confirm
  cause: Returns nil rather than false when the input has run out.
  code: |
    def confirmed?
      line = $stdin.gets
      line && line.chomp == "yes"
    end
  told: "`confirmed?` (line 1) returns a value that is only truthy or falsy, such as `nil`. Exactly `true` or `false` is expected."
  judgement: observation
- exercise: globals-reporter
  cause: Defaults to the constant STDOUT instead of the current $stdout.
  code: |
    class Reporter
      def initialize(stream = STDOUT)
        @stream = stream
      end

      def pass(name)
        line = "ok #{name}"
        line = "\e[32m#{line}\e[0m" if @stream.tty?
        @stream.puts line
      end
    end
  told: "`STDOUT` (line 2) is always the original stream, whatever `$stdout` has been set to."
  judgement: cause
- exercise: globals-reporter
  cause: Asks whether $stdout is a terminal rather than the reporter's own stream.
  code: |
    class Reporter
      def initialize(out = $stdout) = @out = out

      def pass(name)
        if $stdout.tty?
          @out.puts "\e[32mok #{name}\e[0m"
        else
          @out.puts "ok #{name}"
        end
      end
    end
  told: The colour depends on the stream that the reporter writes to. Ask that one `tty?`, and not `$stdout`.
  judgement: cause
- exercise: one-run-of-document-numbers
  cause: Keeps the counter in a class instance variable of self.class, so each subclass has its own sequence.
  code: |
    class Document
      attr_reader :number

      def self.issued = @issued ||= 0
      def self.next_number = @issued = issued + 1

      def initialize
        @number = self.class.next_number
      end
    end

    class Invoice < Document; end
    class CreditNote < Document; end
  told: "`@issued` (line 4) belongs to whichever class is `self`. Each subclass of `Document` therefore has its own, where one is meant for them all."
  judgement: cause
- exercise: one-run-of-document-numbers
  cause: Takes the number before incrementing, so the sequence starts at 0.
  code: |
    class Document
      attr_reader :number

      @@issued = 0

      def initialize
        @number = @@issued
        @@issued += 1
      end

      def self.issued
        @@issued
      end
    end

    class Invoice < Document; end
    class CreditNote < Document; end
  told: "`@number = @@issued` (line 7) runs before `@@issued += 1` (line 8), and that order matters here."
  judgement: cause
- exercise: repair-count-per-class
  cause: Switches to a class variable, which all the subclasses share.
  code: |
    class Dog
      @@count = 0

      def self.count = @@count
      def self.record = @@count += 1
    end
  told: The error is gone, but `@@count` is one count for the whole family. Keep the single at sign, and treat `nil` as 0.
  judgement: cause
- exercise: repair-count-per-class
  cause: Defaults the count only in record, so a new subclass's count is nil rather than 0.
  code: |
    class Dog
      @count = 0

      def self.count = @count

      def self.record
        @count ||= 0
        @count += 1
      end
    end
  told: Line 2 sets `@count` on `Dog` alone. A subclass inherits methods but not instance variables, so there `@count` is still `nil` on line 4.
  judgement: cause
- exercise: repair-interpolated-planet
  cause: Still interpolates the value into source, via inspect, so the same object does not come back.
  code: |
    class Alien
      def self.home_planet = class_eval("@@home_planet")

      def self.home_planet=(planet)
        class_eval("@@home_planet = #{planet.inspect}")
      end
    end
  told: Better quoting rescues strings, but the value still travels as text, and most objects cannot. Keep it out of the source altogether.
  judgement: cause
- exercise: repair-interpolated-planet
  cause: Uses a plain class variable of Alien, which all the subclasses share.
  code: |
    class Alien
      def self.home_planet = @@home_planet

      def self.home_planet=(planet)
        @@home_planet = planet
      end
    end
  told: The value is safe now, but that assignment is written in `Alien`, so all the subclasses share one variable.
  judgement: cause
- exercise: inheritable-retries-setting
  cause: Falls back to the parent with ||, so an assigned nil is treated as unassigned.
  code: |
    class Job
      class << self
        attr_writer :retries

        def retries
          return @retries if self == Job

          @retries || superclass.retries
        end
      end

      self.retries = 3
    end
  told: "`||` on line 8 cannot tell a `@retries` that holds `nil` or `false` from one that was never set, so it falls back for both."
  judgement: cause
- exercise: inheritable-retries-setting
  cause: Copies the value when the subclass is created, so later changes to the parent are not seen.
  code: |
    class Job
      @retries = 3

      class << self
        attr_accessor :retries

        def inherited(subclass)
          super
          subclass.retries = retries
        end
      end
    end
  told: "`inherited` (line 7) copies `retries` once, when the subclass is created. A later change in the parent does not reach that copy."
  judgement: cause
- exercise: playlist-running-time
  cause: Does not pad the seconds to two digits.
  code: |
    playlist = [215, 187, 143]

    def playlist.running_time
      minutes, seconds = sum.divmod(60)
      "#{minutes}:#{seconds}"
    end
  told: "`#{seconds}` (line 5) writes a number below 10 as one digit, with no zero in front."
  judgement: cause
- exercise: playlist-running-time
  cause: Refers to the outer local playlist inside def, where it is not visible, instead of self.
  code: |
    playlist = [215, 187, 143]

    def playlist.running_time
      total = playlist.sum
      format("%d:%02d", total / 60, total % 60)
    end
  told: |-
    `def` (line 3) starts a new scope, which cannot see the local variable `playlist` outside it, so line 4 takes it for a method call.
    NameError on line 4: undefined local variable or method 'playlist' for #<Array:0x0336f468>
  judgement: cause
- exercise: brand-keeps-its-i
  cause: upcase! mutates a slice, which is a copy, so brand itself never changes.
  code: |
    brand = +"iPhone mini"

    def brand.upcase
      self[0] + self[1..].upcase
    end

    def brand.upcase!
      self[1..].upcase!
      self
    end
  told: "`self[1..]` (line 8) is a new object, so `upcase!` changes only that copy."
  judgement: cause
- exercise: brand-keeps-its-i
  cause: Forces the first character to lower case instead of leaving it as it is.
  code: |
    brand = +"iPhone mini"

    def brand.upcase
      result = super
      result[0] = result[0].downcase unless result.empty?
      result
    end

    def brand.upcase!
      replace(upcase)
    end
  told: '`upcase` returned `"eTSY"` from line 6, `result`.'
  judgement: nothing
- exercise: redact-one-log
  cause: Uses sub instead of gsub, so only the first password in a line is hidden.
  code: |
    def redact(log)
      def log.write(line)
        super(line.sub(/password=\S*/, "password=[hidden]"))
      end
      log
    end
  told: "`sub` replaces only the first match. `gsub` replaces them all."
  judgement: cause
- exercise: redact-one-log
  cause: Drops the final log, so redact returns the symbol from defining the method.
  code: |
    def redact(log)
      log.define_singleton_method(:write) do |line|
        super(line.gsub(/password=\S+/, "password=[hidden]"))
      end
    end
  told: "`redact` (line 1) returns the value of its last expression, on line 2. That is the value of `define_singleton_method`, which is the name of the method."
  judgement: cause
- exercise: find-shadowing-methods
  cause: Compares with only the class's own methods, missing the inherited ones.
  code: |
    def overrides(object)
      own = object.singleton_class.public_instance_methods(false)
      (own & object.class.public_instance_methods(false)).sort
    end
  told: This misses methods that the class inherits. Passing `false` is right for the singleton class, but the object's class needs its whole list.
  judgement: cause
- exercise: find-shadowing-methods
  cause: Asks whether the class object responds to the name instead of whether its instances have the method.
  code: |
    def overrides(object)
      object.singleton_class.public_instance_methods(false)
            .select { |name| object.class.respond_to?(name) }
            .sort
    end
  told: "`overrides` returned `[]` from line 2, `object.singleton_class.public_instance_methods(false)`, when `object` was `[1, 2]`."
  judgement: observation
- exercise: label-one-array
  cause: Calls attr_accessor on the object's class, so every array gets the methods.
  code: |
    batch = [4, 8, 15]

    batch.class.attr_accessor :label
  told: "`batch.class` is `Array`, so every array has a label now. You want the singleton class."
  judgement: cause
- exercise: label-one-array
  cause: Calls attr_accessor with the array itself as self, rather than its singleton class.
  code: |
    batch = [4, 8, 15]

    batch.instance_eval do
      attr_accessor :label
    end
  told: |-
    Only classes and modules have `attr_accessor`. On line 4, `self` is an instance of Array.
    NoMethodError on line 4: undefined method 'attr_accessor' for an instance of Array
  judgement: cause
- exercise: build-missing-sentinel
  cause: Freezes the object before defining its singleton methods.
  code: |
    MISSING = Object.new.freeze

    class << MISSING
      def inspect = "(missing)"
      def to_s = "(missing)"
      def dup = self
      def clone = self
    end
  told: |-
    `Object.new.freeze` (line 1) freezes the object before line 4 changes it. A frozen object takes no new contents and no new methods.
    FrozenError on line 4: can't modify frozen Object: #<Object:0x0336f348>
  judgement: cause
- exercise: build-missing-sentinel
  cause: Uses def self. inside class << MISSING, which puts the methods on the singleton class rather than on the object.
  code: |
    MISSING = Object.new

    class << MISSING
      def self.inspect = "(missing)"
      def self.to_s = "(missing)"
      def self.dup = MISSING
      def self.clone = MISSING
    end

    MISSING.freeze
  told: Inside `class << MISSING`, `self` is the singleton class, so `def self.inspect` goes one level too far. Use a plain `def`.
  judgement: cause
- exercise: repair-public-class-helper
  cause: Uses private :clean, which looks for an instance method, instead of private_class_method.
  code: |
    class Slug
      def self.for(title) = clean(title).tr(" ", "-")

      def self.clean(text) = text.strip.downcase
      private :clean
    end
  told: |-
    `private` (line 5) applies only to instance methods. `clean` (line 4) is a class method, and stays public.
    NameError on line 5: undefined method 'clean' for class 'Slug'
  judgement: cause
- exercise: repair-public-class-helper
  cause: Expects private_class_method with no arguments to open a private section.
  code: |
    class Slug
      def self.for(title) = clean(title).tr(" ", "-")

      private_class_method

      def self.clean(text) = text.strip.downcase
    end
  told: "`private_class_method` (line 4) is given no names, so it does nothing. Unlike `private`, it does not apply to the methods below it."
  judgement: cause
- exercise: parse-builds-the-subclass
  cause: Hard-codes Row.new, so subclasses get a Row back.
  code: |
    class Row
      attr_reader :cells

      def initialize(cells) = @cells = cells

      def self.separator = ","

      def self.parse(line)
        Row.new(line.split(separator))
      end
    end

    class TabRow < Row
      def self.separator = "\t"
    end
  told: "`Row.new` always builds a `Row`. A bare `new` goes to the class that was asked."
  judgement: cause
- exercise: parse-builds-the-subclass
  cause: Writes the tab in single quotes, so the separator is a backslash and a t.
  code: |
    class Row
      attr_reader :cells

      def initialize(cells) = @cells = cells

      class << self
        def parse(line)
          new(line.split(separator))
        end

        def separator
          ','
        end
      end
    end

    class TabRow < Row
      def self.separator
        '\t'
      end
    end
  told: "`'\\t'` (line 19) is in single quotes, where a backslash and a letter stay two characters."
  judgement: cause
- exercise: one-currency-per-code
  cause: Keeps the cache in a class variable, which subclasses share.
  code: |
    class Currency
      attr_reader :code

      @@cache = {}

      def self.new(code)
        @@cache[code] ||= super
      end

      def initialize(code) = @code = code
    end
  told: A class variable is one cache for the whole hierarchy, so `Token` is handed a `Currency`. Use a class instance variable.
  judgement: cause
- exercise: one-currency-per-code
  cause: Creates the cache in the class body only, so it is nil in subclasses.
  code: |
    class Currency
      @instances = {}

      attr_reader :code

      def initialize(code) = @code = code

      def self.new(code)
        @instances[code] = super(code) unless @instances.key?(code)
        @instances[code]
      end
    end
  told: |-
    Line 2 sets `@instances` on `Currency` alone. A subclass inherits methods but not instance variables, so there `@instances` is still `nil` on line 9.
    NoMethodError on line 9: undefined method 'key?' for nil
  judgement: cause
- exercise: answers-any-and-all
  cause: Forgets that all? must be false when there are no answers.
  code: |
    module Answers
      def any?
        return super if block_given?

        super { |answer| !answer.strip.empty? }
      end

      def all?
        return super if block_given?

        super { |answer| !answer.strip.empty? }
      end
    end
  told: "`Array#all?` is true of an empty array, since nothing in it fails. Test for that case yourself."
  judgement: cause
- exercise: answers-any-and-all
  cause: Checks for emptiness before checking for a block, so all? with a block is false on an empty array.
  code: |
    module Answers
      def any?(&block)
        block ? super : filled_count > 0
      end

      def all?(&block)
        return false if empty?

        block ? super : filled_count == size
      end

      private

      def filled_count = count { |a| a.strip != "" }
    end
  told: "`all?` returned `false` from line 7, because `empty?` (line 7) was true."
  judgement: observation
- exercise: repair-module-self-method
  cause: Changes extend to include, believing that brings in the module's self methods.
  code: |
    module Labelled
      def self.label = name.downcase
    end

    class Invoice
      include Labelled
    end
  told: |-
    `label` (line 2) belongs to the module `Labelled` itself. `include` and `extend` hand over only a module's instance methods.
    NoMethodError: undefined method 'label' for class Invoice
    Invoice itself has no method `label`. A plain `def` is for instances; `def self.label` is for Invoice.
  judgement: cause
- exercise: repair-module-self-method
  cause: Uses self.class.name although self is already the class, giving "class".
  code: |
    module Labelled
      def label = self.class.name.downcase
    end

    class Invoice
      extend Labelled
    end
  told: On line 2, `self` is already the class, so `self.class` is `Class`.
  judgement: cause
- exercise: paginate-with-extend
  cause: Judges the last page by its being short, so a full last page says false.
  code: |
    module Page
      attr_accessor :number, :per_page

      def last_page?
        size < per_page
      end
    end

    def paginate(items, page, per_page)
      result = items.drop((page - 1) * per_page).take(per_page)
      result.extend(Page)
      result.number = page
      result.per_page = per_page
      result
    end
  told: A short page is not the only kind of last page. Compare `page * per_page` with the number of items.
  judgement: cause
- exercise: paginate-with-extend
  cause: Does not handle the nil that slicing past the end returns.
  code: |
    module Page
      attr_reader :number

      def setup(number, last)
        @number = number
        @last = last
        self
      end

      def last_page? = @last
    end

    def paginate(items, page, per_page)
      start = (page - 1) * per_page
      items[start, per_page].extend(Page).setup(page, start + per_page >= items.size)
    end
  told: A slice that starts past the end is `nil`, not an empty array. `drop` and `first` always return an array.
  judgement: cause
- exercise: stub-test-the-retry
  cause: Builds the list of statuses inside the stub, so every call returns :down.
  code: |
    class UploaderTest < Test::Unit::TestCase
      def test_gives_up
        uploader = Uploader.new
        def uploader.status = :down
        assert_equal :gave_up, uploader.upload
      end

      def test_tries_again
        uploader = Uploader.new
        def uploader.status = [:down, :up].shift
        assert_equal :sent, uploader.upload
      end
    end
  told: A test fails on a sound uploader. Does each one stub `status`, and does the list of answers last from one call to the next? It needs an instance variable.
  judgement: cause
- exercise: stub-test-the-retry
  cause: Takes the statuses with pop, so :up comes first and the retry is never tested.
  code: |
    class UploaderTest < Test::Unit::TestCase
      def test_gives_up
        uploader = Uploader.new
        uploader.define_singleton_method(:status) { :down }
        assert_equal(:gave_up, uploader.upload)
      end

      def test_tries_again
        uploader = Uploader.new
        statuses = [:down, :up]
        uploader.define_singleton_method(:status) { statuses.pop }
        assert_equal(:sent, uploader.upload)
      end
    end
  told: Your tests would pass even if the uploader never tried again. In the second test, the first answer has to be `:down`.
  judgement: cause
- exercise: repair-link-never-down
  cause: Believes rand(1) gives a float, when it is always 0.
  code: |
    class Link
      def label = status == :up ? "Online" : "Offline"

      private def status = rand(1) < 0.5 ? :up : :down
    end
  told: "`rand(1)` (line 4) gives a whole number below 1, so it is always 0."
  judgement: cause
- exercise: repair-link-never-down
  cause: Uses an inclusive range of three values, so the chances are not equal.
  code: |
    class Link
      def label = status == :up ? "Online" : "Offline"

      private def status = rand(0..2) == 0 ? :up : :down
    end
  told: "`rand(0..2)` (line 4) gives only the numbers in that range."
  judgement: observation
- exercise: mock-expect-charges
  cause: Has no ensure, so the stub stays when the block raises.
  code: |
    def expect_charges(gateway, count)
      calls = 0
      gateway.define_singleton_method(:charge) do |pence|
        calls += 1
        :approved
      end
      yield
      gateway.singleton_class.remove_method(:charge)
      raise MockError, "expected #{count} charges, got #{calls}" unless calls == count
    end
  told: If line 7 raises, the method ends there, and `gateway.singleton_class.remove_method(:charge)` (line 8) never runs.
  judgement: cause
- exercise: mock-expect-charges
  cause: Checks the count inside ensure, so MockError replaces the block's own error.
  code: |
    def expect_charges(gateway, count)
      seen = 0
      gateway.define_singleton_method(:charge) do |*|
        seen += 1
        :approved
      end

      begin
        yield
      ensure
        gateway.singleton_class.send(:remove_method, :charge)
        raise MockError if seen != count
      end
    end
  told: |-
    The `raise` on line 12 is under `ensure`, so it also runs while another error is on its way out, and replaces that error.
    MockError on line 12: MockError
  judgement: cause
- exercise: stub-time-now-in-block
  cause: Resets the moment to nil rather than to the previous one, which breaks nesting.
  code: |
    module StoppedClock
      class << self
        attr_accessor :moment
      end

      def now(...)
        StoppedClock.moment || super
      end
    end

    Time.singleton_class.prepend(StoppedClock)

    def at_time(moment)
      StoppedClock.moment = moment
      yield
    ensure
      StoppedClock.moment = nil
    end
  told: An inner block starts the real clock, although the outer block is still running. Save the earlier moment, and restore that instead of `nil`.
  judgement: cause
- exercise: stub-time-now-in-block
  cause: Sets @moment on the top-level object but reads it on Time, so now never sees it.
  code: |
    module StoppedClock
      def now(**options)
        @moment || super
      end
    end

    Time.singleton_class.prepend(StoppedClock)

    def at_time(moment)
      previous = @moment
      @moment = moment
      yield
    ensure
      @moment = previous
    end
  told: Line 11 sets `@moment` on the top-level object, `main`, but line 3 reads it on the object that is extended with `StoppedClock`. Each object has its own instance variables, so those are two different variables.
  judgement: cause
- exercise: send-compare-by-operator
  cause: Compares the operands as strings without converting them to integers.
  code: |
    def holds?(rule)
      left, operator, right = rule.split
      left.send(operator, right)
    end
  told: You are comparing strings, and as text "3" comes after "10". Convert both sides first.
  judgement: cause
- exercise: send-compare-by-operator
  cause: Sends the literal symbol :operator instead of the variable's value.
  code: |
    def holds?(rule)
      left, operator, right = rule.split
      left.to_i.public_send(:operator, right.to_i)
    end
  told: |-
    `:operator` (line 3) is just that fixed name. It has nothing to do with the value of the variable `operator`.
    NoMethodError on line 3: undefined method 'operator' for an instance of Integer
  judgement: cause
- exercise: send-robot-repeat
  cause: Does not forward the block to the action.
  code: |
    class Robot
      def repeat(count, action, *args)
        count.times.map { send(action, *args) }
      end
    end
  told: |-
    `repeat` (line 2) passes neither keywords nor a block on to `send` on line 3. `*args` turns keywords into a plain hash, and leaves the block out.
    LocalJumpError on line 3: no block given (yield)
  judgement: cause
- exercise: send-robot-repeat
  cause: Gives Array.new the result as a value instead of a block, so the action runs only once.
  code: |
    class Robot
      def repeat(count, action, *args, &block)
        Array.new(count, public_send(action, *args, &block))
      end
    end
  told: |-
    `Array.new(count, public_send(action, *args, &bl…` (line 3) works its value out once, and repeats that one object.
    ArgumentError on line 3: wrong number of arguments (given 2, expected 1)
  judgement: cause
- exercise: send-sort-people
  cause: Validates with respond_to? instead of SORTABLE, so any public method such as salary is allowed.
  code: |
    def sort_people(people, order)
      field = order.delete_prefix("-")
      raise ArgumentError, "cannot sort by #{field}" unless people.all? { |person| person.respond_to?(field) }

      sorted = people.sort_by { |person| person.public_send(field) }
      order.start_with?("-") ? sorted.reverse : sorted
    end
  told: "A visitor can rank everyone by salary. A method can be public and still not be on offer: check the name against `SORTABLE`."
  judgement: cause
- exercise: send-sort-people
  cause: Reverses by negating the value, which does not reverse strings.
  code: |
    def sort_people(people, order)
      descending = order.start_with?("-")
      key = descending ? order[1..] : order
      raise ArgumentError unless SORTABLE.include?(key)

      people.sort_by do |person|
        value = person.send(key)
        descending ? -value : value
      end
    end
  told: "`-value` (line 8) negates only numbers. For a string it gives an equal string, so the order is not reversed."
  judgement: cause
- exercise: send-tiny-test-runner
  cause: Uses instance_methods(false), which leaves out inherited tests.
  code: |
    def run_tests(test_class)
      names = test_class.public_instance_methods(false).select { it.start_with?("test_") }.sort
      names.to_h do |name|
        test_class.new.public_send(name)
        [name, :pass]
      rescue StandardError
        [name, :fail]
      end
    end

    p run_tests(BasketTest)
  told: The inherited tests are missing. With `false`, Ruby lists only the class's own methods, so leave that argument out.
  judgement: cause
- exercise: send-tiny-test-runner
  cause: The pattern is not anchored, so a helper such as latest_item is run as a test.
  code: |
    def run_tests(test_class)
      results = {}
      test_class.public_instance_methods.grep(/test_/).sort.each do |name|
        begin
          test_class.new.send(name)
          results[name] = :pass
        rescue => e
          results[name] = :fail
        end
      end
      results
    end

    p run_tests(BasketTest)
  told: The pattern `/test_/` (line 3) is not anchored at the start, so it also matches in the middle of a longer text.
  judgement: cause
- exercise: define-method-role-questions
  cause: The block parameter role shadows the reader, so the role is compared with itself.
  code: |
    class User
      ROLES = %i[guest member editor admin]

      attr_reader :role

      def initialize(role) = @role = role

      ROLES.each_with_index do |role, rank|
        define_method("#{role}?") { ROLES.index(role) >= rank }
        define_method("#{role}!") { @role = role }
      end
    end
  told: Everyone passes every test. If your loop's variable is called `role`, it shadows the reader `role` inside the block. Rename it, or use `@role`.
  judgement: cause
- exercise: define-method-role-questions
  cause: Tests only for the exact role, ignoring more trusted ones.
  code: |
    class User
      ROLES = %i[guest member editor admin]

      attr_reader :role

      def initialize(role) = @role = role

      ROLES.each do |name|
        define_method(:"#{name}?") do
          @role == name
        end

        define_method(:"#{name}!") do
          @role = name
        end
      end
    end
  told: That asks for exactly this role. An editor is also a member, so compare positions in `ROLES`.
  judgement: cause
- exercise: define-singleton-stub-any-name
  cause: The block takes no parameters, and as a method body it rejects any arguments.
  code: |
    def stub(object, name, answer)
      object.define_singleton_method(name) { answer }
    end
  told: A block with no parameters makes a method that takes no arguments. Give it `|*|`.
  judgement: cause
- exercise: define-singleton-stub-any-name
  cause: Defines the method on the object's class, so all its instances are stubbed.
  code: |
    def stub(object, name, answer)
      object.class.define_method(name) do |*args|
        answer
      end
    end
  told: "`object.class` (line 2) is the class that all its instances share, so `define_method` acts on that class and not on `object` alone."
  judgement: cause
- exercise: repair-calculator-initialize
  cause: Defines the methods on the class, so all calculators share them.
  code: |
    class Calculator
      attr_reader :total

      def initialize(operations)
        @total = 0
        operations.each do |name, operation|
          self.class.define_method(name) do |*args|
            @total = operation.call(@total, *args)
            self
          end
        end
      end
    end

    till = Calculator.new(add: ->(total, n) { total + n })
    p till.add(2).add(3).total
  told: The error has gone, but the methods went into the class, where all calculators share them. Define them on this one object.
  judgement: cause
- exercise: repair-calculator-initialize
  cause: Opens class << self, a scope gate, so the local operations is not visible.
  code: |
    class Calculator
      attr_reader :total

      def initialize(operations)
        @total = 0
        class << self
          operations.each do |name, operation|
            define_method(name) do |*args|
              @total = operation.call(@total, *args)
              self
            end
          end
        end
      end
    end

    till = Calculator.new(add: ->(total, n) { total + n })
    p till.add(2).add(3).total
  told: |-
    `class <<` (line 6) starts a new scope, which cannot see the local variable `operations` outside it, so line 7 takes it for a method call.
    NameError on line 7: undefined local variable or method 'operations' for class #<Class:#<Calculator:0x0336ec40>>
  judgement: cause
- exercise: define-method-test-sentences
  cause: Calls the block from inside the method, so its self stays the class and instance methods are out of reach.
  code: |
    class Suite
      def self.test(sentence, &body)
        name = "test_#{sentence.gsub(/ +/, "_")}"
        raise ArgumentError, "#{name} is already defined" if method_defined?(name)

        define_method(name) { body.call }
      end
    end

    class BasketSuite < Suite
      def basket = []

      test "starts empty" do
        basket.empty?
      end
    end

    p BasketSuite.instance_methods(false)
  told: "`body.call` runs the block with the `self` that it was written with, which is the class. Make the block itself the method's body."
  judgement: cause
- exercise: define-method-test-sentences
  cause: Looks for a string in a list of symbols, so duplicates are never detected.
  code: |
    class Suite
      def self.test(sentence, &body)
        method_name = "test_" + sentence.gsub(/\s+/, "_")
        if instance_methods.include?(method_name)
          raise ArgumentError, "duplicate test: #{sentence}"
        end
        define_method(method_name, &body)
      end
    end

    class BasketSuite < Suite
      def basket = []

      test "starts empty" do
        basket.empty?
      end
    end

    p BasketSuite.instance_methods(false)
  told: "`method_name` (line 4) is a string, but it is looked up among the symbols in `instance_methods`. A string and a symbol are never equal."
  judgement: cause
- exercise: macro-writer-and-accessor
  cause: accessor passes the names on as one array instead of splatting them.
  code: |
    class Model
      def self.reader(*names)
        names.each do |name|
          define_method(name) { instance_variable_get("@#{name}") }
        end
      end

      def self.writer(*names)
        names.each do |name|
          define_method("#{name}=") { |value| instance_variable_set("@#{name}", value) }
        end
      end

      def self.accessor(*names)
        reader(names)
        writer(names)
      end
    end
  told: "`accessor` passes its names as one array. Splat them again with `*names`."
  judgement: cause
- exercise: macro-writer-and-accessor
  cause: The writer's name lacks the equals sign.
  code: |
    class Model
      def self.reader(*names)
        names.each do |name|
          define_method(name) { instance_variable_get("@#{name}") }
        end
      end

      def self.writer(*names)
        names.each do |name|
          define_method(name) do |value|
            instance_variable_set("@#{name}", value)
          end
        end
      end

      def self.accessor(*names)
        reader(*names)
        writer(*names)
      end
    end
  told: |-
    Line 10 names the method `name` as it is, with no `=` at the end. So there is no `title=`.
    NoMethodError: undefined method 'title=' for an instance of #<Class:0x0332eb90>
  judgement: cause
- exercise: macro-flag-question
  cause: Defines the macro with def self.flag, so extend does not pass it on.
  code: |
    module Flags
      def self.flag(name)
        define_method("#{name}?") { !!instance_variable_get("@#{name}") }
      end
    end
  told: "`def self.flag` belongs to the module alone. `extend` hands over a module's instance methods, so write `def flag`."
  judgement: cause
- exercise: macro-flag-question
  cause: Returns the variable's raw value rather than true or false.
  code: |
    module Flags
      def flag(name)
        define_method(:"#{name}?") do
          instance_variable_get(:"@#{name}")
        end
      end
    end
  told: That returns the value itself. Turn it into `true` or `false`, with `!!` for instance.
  judgement: cause
- exercise: macro-text-accessor-template
  cause: Expects the quoted variable name in the template to give its value, so the generated reader returns the variable's name as a literal string.
  code: |
    class Form
      def self.text_accessor(*names)
        names.each do |name|
          class_eval <<~RUBY
            def #{name}=(value)
              @#{name} = value
            end

            def #{name}
              if @#{name}.is_a?(Array)
                @#{name}.join(", ")
              else
                "@#{name}"
              end
            end
          RUBY
        end
      end
    end
  told: null
  judgement: nothing
- exercise: macro-text-accessor-template
  cause: Converts to text in the writer, so the value is not stored unchanged.
  code: |
    class Form
      def self.text_accessor(*names)
        names.each do |name|
          class_eval <<~CODE, __FILE__, __LINE__ + 1
            def #{name}=(value)
              @#{name} = value.is_a?(Array) ? value.join(", ") : value.to_s
            end

            def #{name}
              @#{name}.to_s
            end
          CODE
        end
      end
    end
  told: 'Line 6, `@#{name} = value.is_a?(Array) ? value.join(", ") : value.to…`, left `"41"` in `@age`. The result is a string, and not the value that it spells.'
  judgement: cause
- exercise: macro-has-many
  cause: Looks up the other class when the macro runs, so it fails if that class is defined later.
  code: |
    class Record
      def self.has_many(plural)
        klass = Object.const_get(plural.to_s.chop.capitalize)
        key = :"#{name.downcase}_id"

        define_method(plural) do
          klass.all.select { |record| record.fields[key] == fields[:id] }
        end
      end
    end
  told: The macro looks for the other class at once, and it may not exist yet. Move `const_get` inside the method.
  judgement: cause
- exercise: macro-has-many
  cause: Builds the foreign key as a string while the fields have symbol keys.
  code: |
    class Record
      def self.has_many(plural)
        define_method(plural) do
          child_class = Object.const_get(plural.to_s.delete_suffix("s").capitalize)
          foreign_key = "#{self.class.name.downcase}_id"
          child_class.all.select { it.fields[foreign_key] == fields[:id] }
        end
      end
    end
  told: "No record matches. Print your key: it must be the symbol `:album_id`, not a string. In the macro `self` is already the class, so `self.class.name` would be `Class`."
  judgement: misleading
- exercise: ghost-unit-conversions
  cause: Uses integer division, so the answer is not the right float.
  code: |
    class Distance
      METRES_PER = { "kilometres" => 1000, "feet" => 0.3048 }

      def initialize(metres) = @metres = metres

      def method_missing(name, *args)
        unit = name.to_s[/\Ain_(.+)\z/, 1]
        return super unless METRES_PER.key?(unit)

        (@metres / METRES_PER[unit]).to_f
      end
    end
  told: "`@metres / METRES_PER[unit]` (line 10) divides one integer by another, which drops the fraction."
  judgement: cause
- exercise: ghost-unit-conversions
  cause: Never checks that the name starts with in_, so a bare unit name is answered too.
  code: |
    class Distance
      METRES_PER = { "kilometres" => 1000, "feet" => 0.3048 }

      def initialize(metres) = @metres = metres

      def method_missing(name, *args)
        unit = name.to_s.delete_prefix("in_")
        if METRES_PER.key?(unit)
          @metres.to_f / METRES_PER[unit]
        else
          super
        end
      end
    end
  told: "`delete_prefix` (line 7) leaves a name as it is when `in_` is not there. So a name without `in_` is accepted too."
  judgement: cause
- exercise: repair-budget-total
  cause: respond_to_missing? checks only the prefix, so it is true for fields that do not exist.
  code: |
    class Report
      def initialize(fields) = @fields = fields

      def method_missing(name, *)
        field = name.to_s.delete_prefix("get_").to_sym
        return super unless name.start_with?("get_") && @fields.key?(field)

        @fields[field]
      end

      def respond_to_missing?(name, include_private = false)
        name.start_with?("get_") || super
      end
    end

    report = Report.new(title: "Q3", budget_total: 1200)
    p report.get_title
  told: "`respond_to?` now promises every `get_` name, even one that `method_missing` refuses. Use the same test in both."
  judgement: cause
- exercise: repair-budget-total
  cause: respond_to_missing? omits the prefix check, so it is true for bare field names.
  code: |
    class Report
      def initialize(fields) = @fields = fields

      def method_missing(name, *)
        field = name.to_s.sub("get_", "").to_sym
        return super unless name.start_with?("get_") && @fields.key?(field)

        @fields[field]
      end

      def respond_to_missing?(name, _private = false)
        @fields.key?(name.to_s.sub("get_", "").to_sym)
      end
    end

    report = Report.new(title: "Q3", budget_total: 1200)
    p report.get_budget_total
  told: "`sub` (line 12) leaves a name as it is when `get_` is not there. So a name without `get_` is accepted too."
  judgement: cause
- exercise: ghost-string-questions
  cause: Never calls super, so other unknown messages return nil.
  code: |
    class Word
      def initialize(text) = @text = text

      def method_missing(name, *args)
        if name.end_with?("?")
          @text == name.to_s.chomp("?")
        end
      end

      def respond_to_missing?(name, include_private = false)
        name.end_with?("?") || super
      end
    end
  told: "`method_missing` (line 4) never calls `super`, so a name that it should not handle never gets the usual `NoMethodError`."
  judgement: cause
- exercise: ghost-string-questions
  cause: respond_to_missing? takes one parameter, though Ruby passes two.
  code: |
    class Word
      def initialize(text) = @text = text

      def method_missing(name, *)
        return super unless name.to_s.end_with?("?")

        name.to_s.chop == @text
      end

      def respond_to_missing?(name)
        name.to_s.end_with?("?")
      end
    end
  told: |-
    `respond_to_missing?` (line 10) takes 1 argument, and is called with 2. Ruby decides what a hook is given.
    ArgumentError on line 10: wrong number of arguments (given 2, expected 1)
  judgement: cause
- exercise: proxy-remembers-answers
  cause: Memoizes with ||=, so nil results reach the target again.
  code: |
    class Cached
      def initialize(target)
        @target = target
        @results = {}
      end

      def method_missing(name, *args)
        return super unless @target.respond_to?(name)

        @results[[name, args]] ||= @target.public_send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        @target.respond_to?(name)
      end
    end
  told: "`||=` cannot tell a cached `nil` from no entry, so it asks again. Test whether the key is there."
  judgement: cause
- exercise: proxy-remembers-answers
  cause: Forwards with send and no check, so the target's private methods are exposed.
  code: |
    class Cached
      def initialize(target)
        @target = target
        @results = {}
      end

      def method_missing(name, *args)
        key = [name, *args]
        @results.fetch(key) { @results[key] = @target.send(name, *args) }
      end

      def respond_to_missing?(name, _)
        @target.respond_to?(name) || super
      end
    end
  told: "`send` (line 9) calls private methods too, so it lets callers reach what should be hidden."
  judgement: cause
- exercise: repair-booking-class
  cause: Undefines only class and method, so other names from Object still clash.
  code: |
    class Booking
      undef_method :class, :method

      def initialize(source, code)
        @source = source
        @code = code
      end

      def method_missing(name, *)
        return super unless @source.respond_to?("get_#{name}")

        @source.public_send("get_#{name}", @code)
      end

      def respond_to_missing?(name, _)
        @source.respond_to?("get_#{name}")
      end
    end
  told: That fixes today's two clashes, and the next field may be called `hash`. Go through `instance_methods`, and undefine all but the few that you need.
  judgement: cause
- exercise: repair-booking-class
  cause: Inherits from BasicObject, which has no respond_to?, and does not supply one.
  code: |
    class Booking < BasicObject
      def initialize(source, code)
        @source = source
        @code = code
      end

      def method_missing(name, *)
        return super unless @source.respond_to?("get_#{name}")

        @source.public_send("get_#{name}", @code)
      end

      def respond_to_missing?(name, _)
        @source.respond_to?("get_#{name}")
      end
    end
  told: |-
    A `BasicObject` has no `respond_to?`, and it is that method which consults `respond_to_missing?` (line 13). So the call goes to `method_missing` like any other.
    NoMethodError on line 8: undefined method 'respond_to?' for an instance of Booking
  judgement: cause
- exercise: forwardable-waiting-line
  cause: Gives def_delegator the new name and the target's name in the wrong order.
  code: |
    require "forwardable"

    class Line
      extend Forwardable

      def_delegator :@people, :size
      def_delegator :@people, :join, :push
      def_delegator :@people, :serve, :shift

      def initialize = @people = []
    end
  told: |-
    `def_delegator` takes the target's own method first, and then the new name. Line 7 has them the other way round.
    NoMethodError: undefined method 'join' for an instance of Line
  judgement: cause
- exercise: forwardable-waiting-line
  cause: Includes Forwardable instead of extending it.
  code: |
    require "forwardable"

    class Line
      include Forwardable

      def initialize = @people = []

      def_delegators :@people, :size
      def_delegator :@people, :push, :join
      def_delegator :@people, :shift, :serve
    end
  told: |-
    `include Forwardable` (line 4) is for a class's instances. The module's methods are needed by `Line` itself, which does not get them that way.
    NoMethodError on line 8: undefined method 'def_delegators' for class Line
  judgement: cause
- exercise: proxy-deprecated-object
  cause: BasicObject has its own ==, so it never reaches method_missing and is not forwarded.
  code: |
    class Retired < BasicObject
      def initialize(target, message)
        @target = target
        @message = message
      end

      def method_missing(name, *args, **kwargs, &block)
        unless @warned
          @warned = true
          ::Kernel.warn(@message)
        end
        @target.public_send(name, *args, **kwargs, &block)
      end
    end
  told: "`BasicObject` has an `==` of its own, so that message never reaches `method_missing`. Undefine it."
  judgement: cause
- exercise: proxy-deprecated-object
  cause: Writes Kernel without the leading ::, and a BasicObject subclass cannot see that constant.
  code: |
    class Retired < BasicObject
      undef_method :==

      def initialize(target, message)
        @target = target
        @message = message
        @warned = false
      end

      def method_missing(name, ...)
        Kernel.warn(@message) unless @warned
        @warned = true
        @target.public_send(name, ...)
      end
    end
  told: |-
    `Kernel` (line 11) is a top-level constant. Those belong to `Object`, which this class does not inherit from.
    NameError on line 11: uninitialized constant Retired::Kernel
  judgement: cause
- exercise: alias-by-hand
  cause: Sends the old name at call time, so the nickname follows a later redefinition.
  code: |
    module Nicknames
      def nickname(new_name, old_name)
        define_method(new_name) do |*args, **kwargs, &block|
          send(old_name, *args, **kwargs, &block)
        end
        private new_name if private_method_defined?(old_name)
      end
    end

    class Robot
      extend Nicknames

      def greet(name) = "Hello, #{name}"
      nickname :hail, :greet
    end
  told: "`send` looks the old name up at each call, so the nickname follows a redefinition. Fetch the method once, while the macro runs."
  judgement: cause
- exercise: alias-by-hand
  cause: Assumes that define_method copies visibility, so a private method's nickname is public.
  code: |
    module Nicknames
      def nickname(new_name, old_name)
        define_method(new_name, instance_method(old_name))
      end
    end

    class Robot
      extend Nicknames

      def greet(name) = "Hello, #{name}"
      nickname :hail, :greet
    end
  told: "`define_method` (line 3) makes a public method, even when the method that it stands for is private."
  judgement: cause
- exercise: alias-trace-one-object
  cause: The wrapper collects only *args and the block, so keywords are logged and passed on as a positional hash.
  code: |
    def trace(object, name, log)
      original = "untraced_#{name}"
      object.singleton_class.alias_method(original, name)
      object.define_singleton_method(name) do |*args, &block|
        log << [name, args]
        send(original, *args, &block)
      end
    end

    def untrace(object, name)
      object.singleton_class.remove_method(name)
      object.singleton_class.remove_method("untraced_#{name}")
    end
  told: |-
    In the method defined on line 4, `*args` collects keywords into a plain hash, so they reach `send` on line 6 as one more positional argument.
    TypeError on line 6: no implicit conversion of Hash into String
  judgement: cause
- exercise: alias-trace-one-object
  cause: untrace aliases the original back over the wrapper instead of removing it, so a singleton method of that name stays behind.
  code: |
    def trace(object, name, log)
      meta = object.singleton_class
      meta.alias_method :"#{name}_without_trace", name
      meta.define_method(name) do |*args, **opts, &blk|
        log.push([name, args])
        send(:"#{name}_without_trace", *args, **opts, &blk)
      end
    end

    def untrace(object, name)
      meta = object.singleton_class
      meta.alias_method name, :"#{name}_without_trace"
      meta.remove_method :"#{name}_without_trace"
    end
  told: The alias that line 12 makes is a method too, and nothing removes it.
  judgement: cause
- exercise: repair-wrapped-twice
  cause: The guard asks the mailer's class for the alias, which lives on the singleton class, so it never fires and the method is wrapped again.
  code: |
    def sign_off(mailer)
      return if mailer.class.method_defined?(:unsigned_deliver)

      mailer.singleton_class.alias_method(:unsigned_deliver, :deliver)
      def mailer.deliver(text) = "#{unsigned_deliver(text)} -- Ada"
    end
  told: |-
    `mailer.class` (line 2) is the class that all its instances share. It is not where the methods of `mailer` alone are kept.
    SystemStackError on line 5: stack level too deep
  judgement: cause
- exercise: repair-wrapped-twice
  cause: The already-signed flag is an instance variable of the caller, not of the mailer, so only the first mailer is ever signed.
  code: |
    def sign_off(mailer)
      unless @signed
        mailer.singleton_class.alias_method(:unsigned_deliver, :deliver)
        def mailer.deliver(text) = "#{unsigned_deliver(text)} -- Ada"
        @signed = true
      end
    end
  told: That flag belongs to `main`, so only the first mailer is ever wrapped. Ask the mailer itself whether it has been.
  judgement: cause
- exercise: prepend-trace-client
  cause: extend puts the module behind the singleton class, so a client's own singleton get is not watched.
  code: |
    module Watched
      attr_accessor :watch_log

      def get(path, **options)
        watch_log << path if watch_log
        super
      end
    end

    def watch(client, log)
      client.extend(Watched)
      client.watch_log = log
    end

    def unwatch(client)
      client.instance_variable_set(:@watch_log, nil)
    end
  told: A module that is added with `client.extend(Watched)` (line 11) comes after the object's own singleton methods, so one of those answers first.
  judgement: cause
- exercise: prepend-trace-client
  cause: The path is logged after super returns, so a request that raises is never recorded.
  code: |
    module Watched
      def get(path, ...)
        response = super(path, ...)
        @log&.push(path)
        response
      end
    end

    def watch(client, log)
      client.instance_variable_set(:@log, log)
      client.singleton_class.prepend(Watched)
    end

    def unwatch(client)
      client.instance_variable_set(:@log, nil)
    end
  told: If line 3 raises, the method ends there, and `@log&.push(path)` (line 4) never runs.
  judgement: cause
- exercise: instance-exec-event-handlers
  cause: The handler is called inside an instance_eval block, which does not change the handler's own self.
  code: |
    class Player
      HANDLERS = {}
      def self.on(event, &block) = (HANDLERS[event] ||= []) << block

      attr_reader :health
      def initialize = @health = 10

      def fire(event, *args)
        HANDLERS.fetch(event, []).each do |handler|
          instance_eval { handler.call(*args) }
        end
      end
    end

    Player.on(:hit) { |damage| @health -= damage }
  told: "`call` runs a block with the `self` of the place where it was written, and there `@health` is `nil`. Run it with the player as `self`."
  judgement: cause
- exercise: instance-exec-event-handlers
  cause: The arguments are passed to instance_exec as one array instead of being splatted.
  code: |
    class Player
      HANDLERS = {}
      def self.on(event, &block) = (HANDLERS[event] ||= []) << block

      attr_reader :health
      def initialize = @health = 10

      def fire(event, *args)
        return unless HANDLERS.key?(event)

        HANDLERS[event].each { |blk| instance_exec(args, &blk) }
      end
    end

    Player.on(:hit) { |damage| @health -= damage }
  told: |-
    `args` (line 11) is an array, and it is passed as one argument. Its elements do not become separate arguments.
    ArgumentError on line 11: wrong number of arguments (given 1, expected 0)
  judgement: cause
- exercise: class-eval-reopen-by-variable
  cause: It tests for Class rather than Module, so a plain module gets instance_eval and gains a singleton method.
  code: |
    def reopen(target, &block)
      case target
      when Class then target.class_eval(&block)
      else target.instance_eval(&block)
      end
    end
  told: A module is not a `Class`, so it is treated as one object and gets a singleton method. Test for `Module`, which covers classes too.
  judgement: cause
- exercise: class-eval-reopen-by-variable
  cause: For an ordinary object it reopens the object's class, so every instance gains the method.
  code: |
    def reopen(target, &block)
      klass = target.is_a?(Module) ? target : target.class
      klass.class_eval(&block)
    end
  told: "`target.class` (line 2) is the class that all its instances share. It is not where the methods of `target` alone are kept."
  judgement: cause
- exercise: class-new-error-classes
  cause: The body is run with instance_eval, so a def in it makes a class method.
  code: |
    def error_class(status, parent = StandardError, &body)
      klass = Class.new(parent) do
        define_method(:status) { status }
      end
      klass.instance_eval(&body) if body
      klass
    end
  told: With `instance_eval`, a `def` in the block makes a class method. Use `class_eval`.
  judgement: cause
- exercise: class-new-error-classes
  cause: status is defined after the body has run, so it overwrites a status that the block defines.
  code: |
    def error_class(status, parent = StandardError, &body)
      error = Class.new(parent, &body)
      error.define_method(:status) { status }
      error
    end
  told: "`define_method` (line 3) runs when a method of that name has been defined already, and replaces it. The later definition always wins."
  judgement: cause
- exercise: instance-eval-packing-list
  cause: instance_eval is given no file name, so backtraces do not name the path.
  code: |
    class Packing
      attr_reader :items

      def self.read(path)
        source = File.read(path)
        packing = new
        packing.instance_eval(source)
        packing.items
      end

      def initialize
        @items = {}
        @bag = :hand
      end

      def item(name)
        @items[name] = @bag
      end

      def bag(name)
        @bag = name
        yield
        @bag = :hand
      end
    end
  told: "`instance_eval` (line 7) is not told which file the text came from, so backtraces and `source_location` cannot name it."
  judgement: cause
- exercise: instance-eval-packing-list
  cause: The current bag is not reset after its block, so later items go into the last bag instead of :hand.
  code: |
    class Packing
      def self.read(path)
        source = File.read(path)
        new.tap { |list| list.instance_eval(source, path, 1) }.to_h
      end

      def initialize = @list = {}
      def to_h = @list

      def item(name) = @list[name] = @current || :hand

      def bag(name, &block)
        @current = name
        instance_eval(&block)
      end
    end
  told: "`bag` (line 12) sets `@current` for its block, and never puts the earlier value back. So the new one still applies after the block."
  judgement: cause
- exercise: repair-quantity-eval
  cause: The pattern uses the line anchors ^ and $, so text with extra lines is accepted.
  code: |
    def quantity(text)
      match = text.match(/^(\d+)(?: *([-+*]) *(\d+))?$/)
      raise ArgumentError, "bad quantity: #{text}" unless match

      left, op, right = match.captures
      return left.to_i if op.nil?

      left.to_i.public_send(op, right.to_i)
    end
  told: "`^` and `$` match at the ends of any line, so one good line lets the whole text in. Anchor the pattern to the ends of the string."
  judgement: cause
- exercise: repair-quantity-eval
  cause: Integer() without a base reads a number with a leading zero as octal.
  code: |
    def quantity(text)
      case text
      when /\A\d+\z/ then Integer(text)
      when /\A(\d+) *\+ *(\d+)\z/ then Integer($1) + Integer($2)
      when /\A(\d+) *- *(\d+)\z/ then Integer($1) - Integer($2)
      when /\A(\d+) *\* *(\d+)\z/ then Integer($1) * Integer($2)
      else raise ArgumentError, "not a quantity"
      end
    end
  told: Ruby reads a leading zero as octal, and so does `Integer` unless you give it the base 10.
  judgement: cause
- exercise: allow-list-of-classes
  cause: The hash is read with [] instead of fetch, so an unknown name returns nil.
  code: |
    EXPORTERS = { "csv" => Csv, "html" => Html }.freeze

    def exporter(name) = EXPORTERS[name]
  told: "`EXPORTERS[name]` (line 3) gives `nil` for a key that is not there, and raises nothing."
  judgement: cause
- exercise: allow-list-of-classes
  cause: It only turns NameError into KeyError, so any existing constant such as File is still returned.
  code: |
    def exporter(name)
      Object.const_get(name.capitalize)
    rescue NameError
      raise KeyError, "unknown exporter: #{name}"
    end
  told: "`const_get` (line 2) finds any constant in the program, such as `File`. Nothing limits it to the ones that are meant."
  judgement: cause
- exercise: template-without-eval
  cause: The hash is read with [] instead of fetch, so an unknown word becomes empty text rather than a KeyError.
  code: |
    def fill(template, values)
      template.gsub(/\{\{(\w+)\}\}/) do
        word = Regexp.last_match(1)
        values[word].to_s
      end
    end

    puts fill("Dear {{name}}", { "name" => "Ada" })
  told: "`values[word]` (line 4) gives `nil` for a key that is not there, and raises nothing."
  judgement: cause
- exercise: template-without-eval
  cause: The greedy .+ matches from the first gap to the last one on a line.
  code: |
    def fill(template, values)
      template.gsub(/\{\{(.+)\}\}/) { values.fetch($1).to_s }
    end

    puts fill("Dear {{name}}", { "name" => "Ada" })
  told: |-
    The pattern `/\{\{(.+)\}\}/` (line 2) has a `.`, which matches spaces too, so it takes more than it should.
    KeyError on line 2: key not found: "name}}: {{n}} of {{n"
  judgement: observation
- exercise: allow-list-form-fields
  cause: The list is kept in a class variable, which all subclasses of Model share.
  code: |
    class Model
      @@editable = []

      def self.editable(*names)
        @@editable += names.map(&:to_s)
      end

      def update(form)
        ignored = []
        form.each do |key, value|
          if @@editable.include?(key)
            public_send("#{key}=", value)
          else
            ignored << key
          end
        end
        ignored
      end
    end
  told: "`@@editable` (line 2) is a class variable, so `Model`, all its subclasses and all their instances share one value."
  judgement: cause
- exercise: allow-list-form-fields
  cause: String keys are compared with the stored symbols, so every field is ignored.
  code: |
    class Model
      def self.editable_fields = @editable_fields ||= []
      def self.editable(*names) = editable_fields.concat(names)

      def update(form)
        allowed = form.slice(*self.class.editable_fields)
        allowed.each { |key, value| public_send("#{key}=", value) }
        form.keys - allowed.keys
      end
    end
  told: '`update` returned `["admin", "name", "age"]` from line 8, `form.keys - allowed.keys`, when `allowed` was `{}`. The result also has `"name"`, which should not be there.'
  judgement: observation
- exercise: hooks-inherit-form-fields
  cause: The inherited hook does not call super, so Audited's hook never runs.
  code: |
    class Form
      extend Audited
      @fields = [:token]

      def self.fields = @fields
      def self.field(name) = @fields << name

      def self.inherited(subclass)
        subclass.instance_variable_set(:@fields, fields.dup)
      end
    end
  told: Your hook hides the one in `Audited`. Call `super`, so that it gets its turn.
  judgement: cause
- exercise: hooks-inherit-form-fields
  cause: The hook copies Form's fields rather than those of the direct parent, so a grandchild misses its parent's fields.
  code: |
    class Form
      extend Audited
      @fields = [:token]

      def self.inherited(child)
        super
        child.class_eval { @fields = Form.fields.dup }
      end

      def self.fields = @fields
      def self.field(name) = @fields << name
    end
  told: Line 7 goes straight to `Form`, and so skips the classes in between.
  judgement: cause
- exercise: hooks-exportable-module
  cause: exports assigns the list instead of adding to it, so a second call forgets the first.
  code: |
    module Exportable
      def self.included(base)
        base.extend(ClassMethods)
      end

      module ClassMethods
        def exports(*names)
          @exported = names
        end

        def exported
          @exported || []
        end
      end

      def export
        self.class.exported.to_h { |name| [name, send(name)] }
      end
    end
  told: A second `exports` replaces the names from the first. Add to the list.
  judgement: cause
- exercise: hooks-exportable-module
  cause: export reads instance variables instead of calling the readers, so computed readers give nil.
  code: |
    module Exportable
      module Macros
        def export_names = @export_names ||= []
        def exports(*names) = export_names.concat(names)
      end

      def self.included(klass) = klass.extend(Macros)

      def export
        self.class.export_names.each_with_object({}) do |name, hash|
          hash[name] = instance_variable_get("@#{name}")
        end
      end
    end
  told: "`export` returned `{title: nil, year: nil}` from line 10."
  judgement: nothing
- exercise: hooks-renamed-constant
  cause: The constant is never set and nothing is remembered, so the notice is printed on every use.
  code: |
    module Shop
      class Cart; end

      def self.const_missing(name)
        return super unless name == :Basket

        puts "Basket is now Cart"
        Cart
      end
    end
  told: The message comes every time, because `Basket` is still missing afterwards. Define it with `const_set`.
  judgement: cause
- exercise: hooks-renamed-constant
  cause: const_missing is defined as an instance method of Shop, so Ruby never calls it.
  code: |
    module Shop
      class Cart; end

      def const_missing(name)
        if name == :Basket
          puts "Basket is now Cart"
          const_set(:Basket, Cart)
        else
          super
        end
      end
    end
  told: |-
    `const_missing` is an instance method of `Shop` (line 4), so Ruby never calls it. A hook belongs to the module itself.
    NameError: uninitialized constant Shop::Basket
  judgement: cause
- exercise: hooks-describe-next-method
  cause: The pending description is not cleared, so later methods with no desc become commands too.
  code: |
    class CLI
      def self.commands = @commands ||= {}

      def self.desc(text)
        @next_desc = text
      end

      def self.method_added(name)
        super
        commands[name] = @next_desc if @next_desc
      end
    end
  told: The note is still there when the next method arrives, so that method gets it too. Clear it once it is used.
  judgement: cause
- exercise: hooks-describe-next-method
  cause: Every new method is recorded even when no description is pending, so undescribed methods appear with nil.
  code: |
    class CLI
      def self.commands = @commands ||= {}

      class << self
        def desc(text) = @description = text

        def method_added(method_name)
          commands[method_name] = @description
          @description = nil
          super
        end
      end
    end
  told: The hook is called for every method, so those with no `desc` are listed with `nil`. Store a name only when there is a note.
  judgement: cause
- exercise: callcc-product-bails-out
  cause: Each recursive call makes its own continuation, so a zero only escapes from the innermost array.
  code: |
    require "continuation"

    def product(list) = multiply(list)

    def multiply(item)
      return item unless item.is_a?(Array)

      callcc do |bail|
        item.reduce(1) do |total, part|
          bail.call(0) if part == 0
          total * multiply(part)
        end
      end
    end
  told: |-
    `multiply` (line 5) calls itself, and each level runs a `callcc` of its own (line 8). So a jump leaves only the innermost level, and the outer ones carry on.
    TypeError on line 11: nil can't be coerced into Integer
  judgement: cause
- exercise: callcc-product-bails-out
  cause: The continuation is called with no value, so product returns nil instead of 0.
  code: |
    require "continuation"

    def product(list)
      callcc { |done| multiply(list, done) }
    end

    def multiply(item, done)
      done.call if item == 0
      return item unless item.is_a?(Array)

      item.reduce(1) { |total, part| total * multiply(part, done) }
    end
  told: "`done.call` (line 8) passes no value along, so the other end gets none."
  judgement: cause
- exercise: callcc-setjmp-longjmp
  cause: The 0 is turned into 1 in setjmp rather than in longjmp, so the first pass returns 1 as well.
  code: |
    require "continuation"

    def setjmp(buffer)
      result = callcc do |cont|
        buffer[:cont] = cont
        0
      end
      result == 0 ? 1 : result
    end

    def longjmp(buffer, value)
      buffer[:cont].call(value)
    end
  told: "The value of `callcc` (line 4) is dropped: `setjmp` always returns that of its last expression, on line 8."
  judgement: misleading
- exercise: callcc-setjmp-longjmp
  cause: The callcc block ends with the assignment, so the first pass returns the continuation instead of 0.
  code: |
    require "continuation"

    def setjmp(buffer)
      callcc { |k| buffer[:place] = k } || 0
    end

    def longjmp(buffer, value)
      value = 1 if value == 0
      buffer[:place].call(value)
    end
  told: The block that is given to `callcc` (line 4) ends with the value of an assignment, which is the value that was assigned. That value comes out as a result.
  judgement: cause
- exercise: fiber-pull-reader
  cause: The fiber's block ends with the value of each, so the read after the last item returns the source instead of nil.
  code: |
    class Cursor
      def initialize(source)
        @fiber = Fiber.new do
          source.each { |item| Fiber.yield(item) }
        end
      end

      def read
        @fiber.alive? ? @fiber.resume : nil
      end
    end
  told: The block that is given to `new` (line 3) ends with the value of `each`, which is its receiver and not what the block gave. That value comes out as a result.
  judgement: cause
- exercise: fiber-pull-reader
  cause: read resumes the fiber without checking that it is alive, so repeated reads past the end raise FiberError.
  code: |
    class Cursor
      def initialize(source)
        @fiber = Fiber.new do
          source.each do |x|
            Fiber.yield x
          end
          nil
        end
      end

      def read
        @fiber.resume
      end
    end
  told: A fiber that has finished cannot be resumed. Ask `alive?` first.
  judgement: cause
- exercise: repair-halt-leaks-connection
  cause: Halting is done with an exception, which rescue Exception in the block can intercept.
  code: |
    class Server
      class Halt < Exception
        attr_reader :response

        def initialize(response)
          super("halted")
          @response = response
        end
      end

      def initialize(pool) = @pool = pool

      def handle(&request)
        @pool.with_connection(&request)
      rescue Halt => e
        e.response
      end

      def halt(response) = raise(Halt.new(response))
    end
  told: An exception frees the connection, but any `rescue` on the way can swallow it. `throw` passes them all.
  judgement: cause
- exercise: repair-halt-leaks-connection
  cause: handle always returns the stored halt response, so the block's own value is lost when there is no halt.
  code: |
    class Server
      def initialize(pool) = @pool = pool

      def handle(&request)
        @response = nil
        catch(:halt) do
          @pool.with_connection(&request)
        end
        @response
      end

      def halt(response)
        @response = response
        throw :halt
      end
    end
  told: "The value of `catch(:halt)` (line 6) is dropped: `handle` always returns that of its last expression, on line 9."
  judgement: cause
- exercise: learner-class-learns
  cause: The accessors are added to Learner itself rather than to self.class, so what a subclass learns leaks to all.
  code: |
    class Learner
      def method_missing(name, *args)
        if name.to_s.end_with?("=")
          field = name.to_s.chomp("=")
          Learner.class_eval { attr_accessor field }
          send(name, args.first)
        else
          super
        end
      end
    end
  told: A subclass now teaches `Learner` itself. Ask the object for its class, with `self.class`.
  judgement: cause
- exercise: learner-class-learns
  cause: The value is kept in a local variable captured by the methods, so all objects of the class share it.
  code: |
    class Learner
      def method_missing(name, *args)
        return super unless name.end_with?("=")

        value = args[0]
        self.class.define_method(name.to_s.chop) { value }
        self.class.define_method(name) { |new_value| value = new_value }
        value
      end
    end
  told: "`value` (line 7) is a local variable that the method's block has captured. There is only one of it, so all the instances share its value."
  judgement: cause
- exercise: learner-object-learns
  cause: to_h returns the internal hash itself, so changing it changes the object.
  code: |
    class Learner
      def initialize
        @fields = {}
      end

      def to_h
        @fields
      end

      def method_missing(name, *args)
        return super unless name.match?(/=$/)

        key = name.to_s.chop.to_sym
        define_singleton_method(key) { @fields[key] }
        define_singleton_method(name) { |value| @fields[key] = value }
        send(name, *args)
      end
    end
  told: "`to_h` hands out the very hash that the object uses. Return a `dup` of it."
  judgement: cause
- exercise: learner-object-learns
  cause: to_h uses instance variable names as keys without removing the @.
  code: |
    class Learner
      def method_missing(name, *args)
        return super unless name.match?(/=$/)

        singleton_class.attr_accessor(name.to_s.chop)
        send(name, *args)
      end

      def to_h
        instance_variables.to_h { |var| [var.to_sym, instance_variable_get(var)] }
      end
    end
  told: The names that `instance_variables` (line 10) gives still have their `@`.
  judgement: cause
- exercise: repair-learner-comparison
  cause: The writer pattern leaves out digits, so a field such as line2 is refused.
  code: |
    class Learner
      WRITER = /\A[a-zA-Z_]+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end

    order = Learner.new
    order.total = 250
    puts "within budget" if order.total <= 100
  told: |-
    The pattern `/\A[a-zA-Z_]+=\z/` (line 2) has a character class that leaves out some characters of a word, such as digits.
    NoMethodError on line 8: undefined method 'address_line2=' for an instance of Learner
  judgement: cause
- exercise: repair-learner-comparison
  cause: respond_to_missing? uses a looser test than method_missing, so it is true for operators such as <=.
  code: |
    class Learner
      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(/\A\w+=\z/)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.to_s.end_with?("=") || super
      end
    end

    order = Learner.new
    order.total = 250
    puts "within budget" if order.total <= 100
  told: '`respond_to_missing?` is true for `:<=`, which `method_missing` is not meant to answer. Its test is too loose: `name.to_s.end_with?("=") || super` (line 15).'
  judgement: cause
- exercise: learner-tests-itself
  cause: The test has no __FILE__ == $0 guard, so it also runs when the file is loaded by another program.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end

    def test_learner
      note = Learner.new
      note.title = "Milk"
      raise "wrong title" unless note.title == "Milk"

      puts "ok"
    end

    test_learner
  told: The test runs for everyone who loads the file. Put it inside `if __FILE__ == $0`.
  judgement: cause
- exercise: learner-tests-itself
  cause: On a wrong value the test prints a message instead of raising an error.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end

    if __FILE__ == $PROGRAM_NAME
      l = Learner.new
      l.age = 12
      if l.age == 12
        puts "ok"
      else
        puts "error: expected 12, got #{l.age}"
      end
    end
  told: Line 27 only prints a message. Printing raises nothing, so the program carries on.
  judgement: cause
- exercise: repair-learner-silent-test
  cause: The writer still uses ||=, and the second assertion was changed to expect the stale value.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] ||= value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end

    if __FILE__ == $0
      Learner.new.instance_eval do
        self.title = "Milk"
        assert_equal "Milk", title
        self.title = "Bread"
        assert_equal "Milk", title
      end
    end
  told: null
  judgement: nothing
- exercise: repair-learner-silent-test
  cause: The typo and the writer were fixed, but method_missing still returns nil for unknown messages instead of calling super.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end

    if __FILE__ == $0
      Learner.new.instance_eval do
        self.title = "Milk"
        assert_equal "Milk", title
        self.title = "Bread"
        assert_equal "Bread", title
      end
    end
  told: You have found this misspelling and the bug behind it, but the next one will be swallowed too. Pass unknown names to `super`.
  judgement: cause
- exercise: learner-refuses-taken-names
  cause: respond_to? is asked without its second argument, so private methods can still be hidden.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        field = name.to_s.chop.to_sym
        raise ArgumentError, "#{field} is taken" if respond_to?(field)

        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end
  told: "`respond_to?` leaves out private methods, such as `raise`, unless its second argument is `true`."
  judgement: cause
- exercise: learner-refuses-taken-names
  cause: The check asks about the writer's name instead of the reader's, and respond_to_missing? says yes to every writer, so all fields are refused.
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        if respond_to?(name, true)
          raise ArgumentError, "can't use #{name} as a field name"
        end

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(WRITER) || super
      end
    end
  told: |-
    In `method_missing` (line 7), `name` still has its `=` where line 10 uses it.
    ArgumentError on line 11: can't use title= as a field name
  judgement: cause
- exercise: finder-columns-in-name
  cause: split drops trailing empty strings, so a name that ends in _and_ is accepted.
  code: |
    class Table
      def self.columns_in(name)
        match = /\Afind_by_(.+)\z/.match(name)
        return nil unless match

        names = match[1].split("_and_").map(&:to_sym)
        names.all? { |n| columns.include?(n) } ? names : nil
      end
    end
  told: "`split` (line 6) drops empty pieces at the end, so a trailing separator goes unnoticed."
  judgement: cause
- exercise: finder-columns-in-name
  cause: delete_prefix does not require the prefix, so a bare column name is taken for a finder.
  code: |
    class Table
      def self.columns_in(name)
        parts = name.to_s.delete_prefix("find_by_").split("_and_", -1).map(&:to_sym)
        return if parts.empty?

        parts if (parts - columns).empty?
      end
    end
  told: "`delete_prefix` (line 3) leaves a name as it is when `find_by_` is not there. So a name without `find_by_` is accepted too."
  judgement: cause
- exercise: repair-finder-wrong-receiver
  cause: Only method_missing was moved to the class; respond_to_missing? is still an instance method.
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        find_by(keys.zip(values).to_h)
      end

      def respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
  told: The finders work, but `respond_to_missing?` is still an instance method. `Book.respond_to?` asks the class, so that hook has to move too.
  judgement: cause
- exercise: repair-finder-wrong-receiver
  cause: The hooks stay instance methods and merely delegate to self.class, so the class itself still has no finders.
  code: |
    class Table
      def method_missing(name, *values)
        keys = self.class.columns_in(name)
        return super unless keys

        self.class.find_by(keys.zip(values).to_h)
      end

      def respond_to_missing?(name, include_private = false)
        !self.class.columns_in(name).nil? || super
      end
    end
  told: |-
    `method_missing` (line 2) is an instance method of `Table`, so Ruby consults it only for instances. These messages go to the class itself.
    NoMethodError: undefined method 'find_by_title' for class Book
    Did you mean find_by?
  judgement: cause
- exercise: finder-argument-count
  cause: It only checks for too few values, so extra values are accepted.
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        if values.length < keys.length
          raise ArgumentError, "wrong number of arguments (given #{values.length}, expected #{keys.length})"
        end

        find_by(keys.zip(values).to_h)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
  told: |-
    `values.length < keys.length` (line 6) covers only one direction, and misses the case where the left side is greater. That decides one of the checked cases the wrong way.
    NoMethodError: undefined method 'message' for an instance of Hash
  judgement: cause
- exercise: finder-argument-count
  cause: The count is checked before the name is known to be a finder, so an unknown name fails on nil.size instead of going to super.
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        given, expected = values.size, keys.size
        raise ArgumentError, "wrong number of arguments (given #{given}, expected #{expected})" if given != expected
        return super unless keys

        find_by(keys.zip(values).to_h)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
  told: "`keys` (line 4) was `nil`, and `size` is called on it with no test for that case. It comes from `columns_in(name)` (line 3)."
  judgement: cause
- exercise: finder-defined-on-first-use
  cause: The argument check stays in method_missing, so calls to the defined method skip it.
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        unless values.size == keys.size
          raise ArgumentError, "wrong number of arguments " \
            "(given #{values.size}, expected #{keys.size})"
        end

        define_singleton_method(name) do |*args|
          find_by(keys.zip(args).to_h)
        end
        send(name, *values)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
  told: Only the first call is counted. Later ones go straight to the new method, so the count belongs inside it.
  judgement: cause
- exercise: finder-defined-on-first-use
  cause: method_missing defines the finder but never calls it, so the first call returns the method's name.
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        define_singleton_method(name) do |*given|
          unless given.size == keys.size
            raise ArgumentError, "wrong number of arguments " \
              "(given #{given.size}, expected #{keys.size})"
          end
          find_by(keys.zip(given).to_h)
        end
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
  told: |-
    `method_missing` (line 2) defines the method, but does not go on to call it. So the call that led here has no effect, and does not get its result.
    TypeError: no implicit conversion of Symbol into Integer
  judgement: cause
- exercise: finder-deprecated-find-all
  cause: One flag per table records the warning, so only the first old name is ever warned about.
  code: |
    module OldFinders
      def method_missing(name, *values)
        keys = old_columns_in(name)
        return super unless keys

        warn "#{name} is deprecated, use where" unless @warned
        @warned = true

        if values.size != keys.size
          raise ArgumentError, "wrong number of arguments (given #{values.size}, expected #{keys.size})"
        end
        where(keys.zip(values).to_h)
      end

      def respond_to_missing?(name, include_private = false)
        !old_columns_in(name).nil? || super
      end

      def old_columns_in(name)
        return unless name.start_with?("find_all_by_")

        columns_in(name.to_s.sub("find_all_by_", "find_by_"))
      end
    end
  told: "`@warned` (line 7) is one value for all calls of `method_missing`. What is recorded for one `name` then applies to every other."
  judgement: cause
- exercise: finder-deprecated-find-all
  cause: The name is rewritten with sub without checking that it starts with find_all_by_, so the module captures find_by_ calls too.
  code: |
    module OldFinders
      def method_missing(name, *values)
        keys = columns_in(name.to_s.sub("find_all_by", "find_by"))
        return super unless keys

        warn "#{name} is deprecated; use where instead"
        define_singleton_method(name) do |*args|
          unless args.size == keys.size
            raise ArgumentError, "wrong number of arguments " \
              "(given #{args.size}, expected #{keys.size})"
          end
          where(keys.zip(args).to_h)
        end
        public_send(name, *values)
      end

      def respond_to_missing?(name, include_private = false)
        !columns_in(name.to_s.sub("find_all_by", "find_by")).nil? || super
      end
    end
  told: |-
    `sub` (line 3) leaves a name as it is when `find_all_by` is not there. So a name without `find_all_by` is accepted too.
    TypeError: no implicit conversion of Symbol into Integer
  judgement: cause
- exercise: cxr-car-and-cdr
  cause: Slicing from index 1 returns nil for an empty array, so its cdr is nil instead of [].
  code: |
    module Cxr
      def car
        self[0]
      end

      def cdr
        self[1..-1]
      end
    end

    class Array
      include Cxr
    end
  told: "`self[1..-1]` (line 7) is `nil`, and not empty, when the slice starts past the end."
  judgement: cause
- exercise: cxr-car-and-cdr
  cause: Array is extended with the module instead of including it, so arrays do not get the methods.
  code: |
    module Cxr
      def car = first
      def cdr = drop(1)
    end

    Array.extend(Cxr)
  told: |-
    `Array.extend(Cxr)` (line 6) gives the module's methods to `Array` itself, and not to its instances.
    NoMethodError: undefined method 'car' for an instance of Array
  judgement: cause
- exercise: cxr-follow-path
  cause: It returns nil as soon as it meets nil instead of treating it as the empty list, so the cdr of nil is nil.
  code: |
    module Cxr
      def self.follow(list, path)
        current = list
        path.each_char do |step|
          return nil if current.nil?
          raise TypeError, "#{current.inspect} is not a list" unless current.is_a?(Array)

          current = step == "a" ? current.car : current.cdr
        end
        current
      end
    end
  told: "`follow` left early, because `current.nil?` (line 5) was true when `current` was `nil`. The lines below that did not run."
  judgement: observation
- exercise: cxr-follow-path
  cause: "||= treats false as the empty list too, so a step from false does not raise TypeError."
  code: |
    module Cxr
      def self.follow(list, path)
        path.chars.inject(list) do |acc, c|
          acc ||= []
          raise TypeError, "not a list" unless Array === acc

          case c
          when "a" then acc.car
          when "d" then acc.cdr
          end
        end
      end
    end
  told: "`||` replaces `false` as well as `nil`. Only `nil` stands for the empty list, so ask `nil?`."
  judgement: cause
- exercise: repair-cxr-letter-order
  cause: reverse is called before the nil check, so other names fail on nil instead of raising the usual NoMethodError.
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/c([ad]+)r/, 1].reverse
        return super unless letters

        Cxr.follow(self, letters)
      end
    end
  told: "`name[/c([ad]+)r/, 1]` (line 3) was `nil`, and `reverse` is called on it with no test for that case. It is `nil` when the pattern does not match."
  judgement: cause
- exercise: repair-cxr-letter-order
  cause: It swaps the letters a and d instead of reversing their order, which only works for names like cadr.
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/c([ad]+)r/, 1]
        return super unless letters

        Cxr.follow(self, letters.tr("ad", "da"))
      end
    end
  told: Swapping `a` and `d` happens to fix `cadr` and `cdar`, but spoils `cadar`. The letters are right, and their order is wrong.
  judgement: cause
- exercise: repair-cxr-anchors
  cause: The pattern is anchored only at the start, so names such as cards are still answered.
  code: |
    module Cxr
      PATTERN = /\Ac([ad]+)r/

      def method_missing(name, *args)
        letters = name[PATTERN, 1]
        return super unless letters

        Cxr.follow(self, letters.reverse)
      end

      def respond_to_missing?(name, include_private = false)
        PATTERN.match?(name) || super
      end
    end
  told: The start is anchored, but `cards` and `car=` still begin with a match. Add `\z`.
  judgement: cause
- exercise: repair-cxr-anchors
  cause: respond_to_missing? is defined on the module itself with self., so arrays do not report the ghosts.
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/\Ac([ad]+)r\z/, 1]
        return super unless letters

        Cxr.follow(self, letters.reverse)
      end

      def self.respond_to_missing?(name, include_private = false)
        name.match?(/\Ac[ad]+r\z/) || super
      end
    end
  told: "`respond_to_missing?` (line 9) belongs to the module `Cxr` itself. `include` and `extend` hand over only a module's instance methods."
  judgement: cause
- exercise: repair-cxr-super-dot
  cause: super is given only *args, so the next method_missing does not receive the name.
  code: |
    module Cxr
      NAME = /\Ac([ad]+)r\z/

      def method_missing(name, *args, &block)
        letters = name[NAME, 1]
        return super(*args, &block) unless letters

        Cxr.follow(self, letters.reverse)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(NAME) || super
      end
    end
  told: |-
    `super(*args, &block)` (line 6) passes only what it lists, and the rest of this method's arguments stop here.
    ArgumentError on line 6: wrong number of arguments (given 0, expected 1..2)
  judgement: cause
- exercise: repair-cxr-super-dot
  cause: It adds the block but keeps super.method_missing, which calls method_missing on the answer that super returns.
  code: |
    module Cxr
      NAME = /\Ac([ad]+)r\z/

      def method_missing(name, *args, &block)
        if (letters = name[NAME, 1])
          Cxr.follow(self, letters.reverse)
        else
          super.method_missing(name, *args, &block)
        end
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(NAME) || super
      end
    end
  told: |-
    `super` is not an object: it already calls the next `method_missing`. So line 8 then calls `method_missing` again, on whatever that returned.
    NoMethodError on line 8: private method 'method_missing' called for an instance of Integer
  judgement: cause
- exercise: cxr-generate-common-lisp
  cause: The letters are passed to follow without being reversed, so the steps run in the wrong order.
  code: |
    module Cxr
      (2..4).each do |length|
        %w[a d].repeated_permutation(length) do |letters|
          path = letters.join
          define_method("c#{path}r") { Cxr.follow(self, path) }
        end
      end
    end
  told: The names are all there, but the letters run from left to right again. Reverse them to get the path.
  judgement: cause
- exercise: cxr-generate-common-lisp
  cause: repeated_combination ignores order, so names such as cdar are never generated.
  code: |
    module Cxr
      paths = [2, 3, 4].flat_map { |n| ["a", "d"].repeated_combination(n).map(&:join) }

      paths.each do |letters|
        define_method(:"c#{letters}r") do
          Cxr.follow(self, letters.reverse)
        end
      end
    end
  told: "`repeated_combination` (line 2) does not give every sequence: it leaves out either repeats or reorderings."
  judgement: cause
- exercise: plugin-step-registry
  cause: The hook adds to the list of whichever class was inherited from, so a subclass of a subclass never reaches Plugin.all.
  code: |
    class Plugin
      def self.all
        @all ||= []
      end

      def self.inherited(subclass)
        super
        all << subclass
      end

      def self.for(path)
        all.map(&:new).find { |plugin| plugin.accepts?(path) }
      end

      def accepts?(path) = false
    end
  told: "`all` (line 8) goes to whichever class is being used. For a subclass, that is the subclass and not `Plugin`, and the two give different answers."
  judgement: cause
- exercise: plugin-step-registry
  cause: Plugin.for returns the class that it found instead of an instance of it.
  code: |
    class Plugin
      REGISTRY = []

      class << self
        def inherited(klass)
          super
          REGISTRY << klass
        end

        def all = REGISTRY
        def for(path) = all.find { |klass| klass.new.accepts?(path) }
      end

      def accepts?(path) = false
    end
  told: "`for` (line 11) returns a class itself, from line 11, where an instance of it is expected."
  judgement: cause
- exercise: plugin-step-scanner
  cause: It uses require instead of load, so a second call does not run the files again.
  code: |
    module Scanner
      def self.load_plugins(folder)
        Dir.glob("#{folder}/*.rb").sort.each do |file|
          require File.expand_path(file)
        end
      end

      def self.comments(path)
        plugin = Plugin.for(path)
        return [] if plugin.nil?

        plugin.comments(File.read(path))
      end
    end
  told: "`require` (line 4) runs a file only once, and finds it by its own rules, not as a plain path."
  judgement: cause
- exercise: plugin-step-scanner
  cause: The file is read before it is known whether any plugin accepts the path.
  code: |
    module Scanner
      def self.load_plugins(folder)
        Dir[File.join(folder, "*.rb")].sort.each { load it }
      end

      def self.comments(path)
        text = File.read(path)
        Plugin.for(path)&.comments(text) || []
      end
    end
  told: |-
    Line 7 raised `Errno::ENOENT` when `path` was `"no-such-photo.png"`.
    Errno::ENOENT on line 7: No such file or directory @ rb_sysopen - no-such-photo.png
  judgement: nothing
- exercise: plugin-step-macros
  cause: The pattern is matched against the whole path instead of the file's base name.
  code: |
    class Plugin
      def self.files(pattern)
        define_method(:accepts?) { |path| pattern.match?(path) }
      end

      def self.comment(pattern)
        define_method(:comments) { |text| text.scan(pattern).flatten.map(&:strip) }
      end
    end
  told: "`match?` (line 3) gets the whole of `path`, with its folders, and not just the file's name."
  judgement: cause
- exercise: plugin-step-macros
  cause: The macros set instance variables of the class, but the instance methods read the instance's own, which are nil.
  code: |
    class Plugin
      def self.files(pattern)
        @files = pattern
      end

      def self.comment(pattern)
        @comment = pattern
      end

      def accepts?(path)
        return false unless @files

        File.basename(path).match?(@files)
      end

      def comments(text)
        text.scan(@comment).map { |groups| groups.first.strip }
      end
    end
  told: |-
    Line 3 sets `@files` on the class itself, but line 11 reads it on an instance. Each object has its own instance variables, so those are two different variables.
    TypeError on line 17: wrong argument type nil (expected Regexp)
  judgement: cause
- exercise: plugin-step-dialects
  cause: The new inherited hook replaces the registering one in the same class, so plugins no longer appear in Plugin.all.
  code: |
    class Plugin
      class << self
        attr_reader :file_pattern, :comment_pattern

        def files(pattern) = @file_pattern = pattern
        def comment(pattern) = @comment_pattern = pattern

        def inherited(subclass)
          super
          subclass.files(file_pattern)
          subclass.comment(comment_pattern)
        end
      end

      def accepts?(path)
        pattern = self.class.file_pattern
        !pattern.nil? && pattern.match?(File.basename(path))
      end

      def comments(text)
        text.scan(self.class.comment_pattern).flatten.map(&:strip)
      end
    end
  told: Copying the patterns works, but your `inherited` has replaced the one that keeps the list. Both are defined on `Plugin`, so `super` cannot reach the old one. Add `Plugin.all << plugin` to yours.
  judgement: cause
- exercise: plugin-step-dialects
  cause: The lookup up the superclass chain does not stop at Plugin, so a plugin with no declaration calls the reader on Object.
  code: |
    class Plugin
      class << self
        def files(pattern) = @file_pattern = pattern
        def comment(pattern) = @comment_pattern = pattern

        def file_pattern
          @file_pattern || superclass.file_pattern
        end

        def comment_pattern
          @comment_pattern || superclass.comment_pattern
        end
      end

      def accepts?(path)
        pattern = self.class.file_pattern
        !pattern.nil? && pattern.match?(File.basename(path))
      end

      def comments(text)
        text.scan(self.class.comment_pattern).flatten.map(&:strip)
      end
    end
  told: |-
    `superclass.file_pattern` (line 7) goes on upwards with nothing to stop it, and reaches `Object`, which has no `file_pattern`.
    NoMethodError on line 7: undefined method 'file_pattern' for class Object
  judgement: cause
- exercise: plugin-step-broken-files
  cause: The snapshot is the registry array itself rather than a copy, so restoring it removes nothing.
  code: |
    module Scanner
      def self.load_plugins(folder)
        failed = []
        Dir[File.join(folder, "*.rb")].each do |file|
          before = Plugin.all
          begin
            load file
          rescue StandardError, ScriptError
            Plugin.all.replace(before)
            failed << file
          end
        end
        failed
      end
    end
  told: Line 5 stores the very object that `Plugin.all` gives, and not a copy. A change that is made through one name shows through the other.
  judgement: cause
- exercise: plugin-step-broken-files
  cause: It rescues SyntaxError rather than all of ScriptError, so a LoadError stops the loading.
  code: |
    module Scanner
      def self.load_plugins(folder)
        Dir[File.join(folder, "*.rb")].reject { |path| try_load(path) }
      end

      def self.try_load(path)
        count = Plugin.all.size
        load path
        true
      rescue StandardError, SyntaxError
        Plugin.all.pop(Plugin.all.size - count)
        false
      end
    end
  told: |-
    `rescue StandardError, SyntaxError` (line 10) catches only what it names, so the `LoadError` gets past it.
    LoadError on line 8: cannot load such file -- no_such_library
  judgement: cause
- exercise: calculator-step-table
  cause: The arity check has no exception for negative arity, so blocks with a splat are always refused.
  code: |
    class Calculator
      def initialize
        @operations = {}
      end

      def operation(name, &body)
        @operations[name.to_sym] = body
      end

      def run(name, *numbers)
        body = @operations.fetch(name.to_sym)
        unless numbers.size == body.arity
          raise ArgumentError, "given #{numbers.size}, expected #{body.arity}"
        end

        body.call(*numbers)
      end
    end
  told: |-
    `body.arity` (line 12) is negative for code with optional or splat parameters, and `numbers.size == body.arity` decides that case the wrong way.
    ArgumentError on line 13: given 3, expected -1
  judgement: cause
- exercise: calculator-step-table
  cause: The name is converted to a symbol only in run, so an operation stored under a string is never found.
  code: |
    class Calculator
      def operation(name, &body)
        table[name] = body
      end

      def run(name, *numbers)
        op = table.fetch(name.to_sym)
        raise ArgumentError, "wrong number of arguments" if op.arity >= 0 && op.arity != numbers.length

        op.(*numbers)
      end

      private

      def table = @table ||= {}
    end
  told: |-
    `name` (line 3) is stored as a string key, but it is looked for as a symbol. A string and a symbol are never equal.
    KeyError on line 7: key not found: :negate
  judgement: cause
- exercise: calculator-step-methods
  cause: The method calls the block with call, so the body keeps its own self and its loose argument handling.
  code: |
    class Calculator
      def operation(name, &body)
        raise ArgumentError, "#{name} already exists" if respond_to?(name)

        define_singleton_method(name) do |*args|
          body.call(*args)
        end
      end
    end
  told: "`body.call` runs the block as a proc, with its old `self` and no counting. Make the block itself the method's body, with `&body`."
  judgement: cause
- exercise: calculator-step-methods
  cause: The method is defined on the class, so every calculator gets it.
  code: |
    class Calculator
      def operation(name, &body)
        if respond_to?(name)
          raise ArgumentError, "name is taken"
        end

        self.class.define_method(name, &body)
      end
    end
  told: "`self.class.define_method` teaches every calculator. Define the method on this one object."
  judgement: cause
- exercise: calculator-repair-raise
  cause: It switches to fail, which is just another private method that an operation can hide.
  code: |
    class Calculator
      def operation(name, &body)
        fail ArgumentError, "name is taken" if respond_to?(name)

        define_singleton_method(name, &body)
      end
    end

    calc = Calculator.new
    calc.operation(:raise) { |base, power| base**power }
    p calc.raise(2, 10)
  told: "`fail` is another private method of `Kernel`, and an operation can hide that too. Send the message to an object that users cannot teach."
  judgement: cause
- exercise: calculator-repair-raise
  cause: send(:raise) still uses normal method lookup, so it finds the user's operation rather than Kernel's method.
  code: |
    class Calculator
      def operation(name, &body)
        if respond_to?(name)
          __send__(:raise, ArgumentError, "name is taken")
        end

        define_singleton_method(name, &body)
      end
    end

    calc = Calculator.new
    calc.operation(:raise) { |base, power| base**power }
    p calc.raise(2, 10)
  told: |-
    `raise` (line 4) is an ordinary method that is called on `self`. This object has another method of that name, which is found first.
    NoMethodError on line 4: undefined method '**' for class ArgumentError
  judgement: cause
- exercise: calculator-step-block
  cause: Every block is run with instance_eval, so a block with one parameter loses its own self.
  code: |
    class Calculator
      def initialize(&definitions)
        instance_eval(&definitions) if block_given?
      end

      def constant(name, value)
        operation(name) { value }
      end
    end
  told: "`instance_eval` does pass the calculator to the block, but it changes `self` as well, so the caller's `@rate` is `nil`. Call a block of arity 1 in the ordinary way."
  judgement: cause
- exercise: calculator-step-block
  cause: constant defines the method directly, so it does not refuse taken names.
  code: |
    class Calculator
      def initialize(&definitions)
        return if definitions.nil?

        definitions.arity == 1 ? yield(self) : instance_eval(&definitions)
      end

      def constant(name, value)
        define_singleton_method(name) { value }
      end
    end
  told: "`constant` bypasses the guard on names. Build it on `operation`."
  judgement: cause
- exercise: calculator-step-file
  cause: It passes __FILE__ and __LINE__ to instance_eval, so locations point at the Ruby source rather than the definitions file.
  code: |
    class Calculator
      def self.from_file(path)
        calc = new
        calc.instance_eval(File.read(path), __FILE__, __LINE__)
        calc
      end
    end
  told: "`__FILE__` and `__LINE__` (line 4) are the place where they are written, and not the place that the code should be traced to."
  judgement: cause
- exercise: calculator-step-file
  cause: It returns the value of instance_eval, which is the file's last expression, instead of the calculator.
  code: |
    class Calculator
      def self.from_file(path)
        source = File.read(path)
        new.instance_eval(source, path, 1)
      end
    end
  told: "`instance_eval` returns the value of the file's last line. Return the calculator."
  judgement: cause
- exercise: builder-step-buffer
  cause: tag! appends the block's value to the document as well as what the block added.
  code: |
    class Html
      def initialize
        @parts = []
      end

      def text!(content)
        @parts << content.to_s
      end

      def tag!(name, content = nil)
        @parts << "<#{name}>"
        text!(content) unless content.nil?
        text!(yield) if block_given?
        @parts << "</#{name}>"
      end

      def to_s
        @parts.join
      end
    end
  told: Line 13 passes the value of the block to `text!`, and that value should be ignored.
  judgement: cause
- exercise: builder-step-buffer
  cause: Content is appended without to_s, so an integer is added as a character code and other objects raise.
  code: |
    class Html
      def initialize = @out = +""

      def text!(content)
        @out << content
      end

      def tag!(name, content = nil)
        @out << "<#{name}>"
        text!(content) unless content.nil?
        yield if block_given?
        @out << "</#{name}>"
      end

      def to_s = @out.dup
    end
  told: |-
    `content` (line 5) is not always a string, and `<<` does not turn it into text. It takes an integer for a character's code, and refuses other objects.
    TypeError on line 5: no implicit conversion of Array into String
  judgement: cause
- exercise: builder-repair-paragraph
  cause: remove_method only removes a class's own methods, and p and select are inherited from Kernel.
  code: |
    class Html
      remove_method :p, :select
    end

    puts Html.build { form { p "Choose one" } }
  told: |-
    `remove_method` (line 2) only takes away a method that this very class holds. It does nothing about an inherited one.
    NameError on line 2: method 'p' not defined in Html
  judgement: cause
- exercise: builder-repair-paragraph
  cause: The new p and select methods do not pass their block on to tag!.
  code: |
    class Html
      def p(content = nil)
        tag!(:p, content)
      end

      def select(content = nil)
        tag!(:select, content)
      end
    end

    puts Html.build { form { p "Choose one" } }
  told: Content gets through, but the block stops at your method. Take `&block` and pass it to `tag!`, or forward everything with `...`.
  judgement: cause
- exercise: builder-step-attributes
  cause: sub replaces only the first underscore in an attribute's name.
  code: |
    class Html
      def tag!(name, content = nil, **attrs)
        @out << "<#{name}"
        attrs.each do |key, value|
          next unless value

          attr = key.to_s.sub("_", "-")
          @out << (value == true ? " #{attr}" : " #{attr}=\"#{value}\"")
        end
        @out << ">"
        return if VOID.include?(name)

        text!(content)
        yield if block_given?
        @out << "</#{name}>"
      end
    end
  told: "`sub` (line 7) replaces only the first match."
  judgement: cause
- exercise: builder-step-attributes
  cause: Only nil is skipped, so an attribute given as false is written out with the value false.
  code: |
    class Html
      def tag!(name, content = nil, **attributes)
        written = attributes.compact.map do |key, value|
          label = key.to_s.tr("_", "-")
          value == true ? label : %(#{label}="#{value}")
        end

        @out << "<#{[name, *written].join(" ")}>"
        return if VOID.include?(name)

        text!(content)
        yield if block_given?
        @out << "</#{name}>"
      end
    end
  told: Line 8, `@out << "<#{[name, *written].join(" ")}>"`, added `"<option selected disabled=\"false\">"` to `@out`, at a point where `"<option selected>S</option>"` should come next.
  judgement: observation
- exercise: builder-step-escaping
  cause: The value is escaped into a string before it is compared with true, so a boolean attribute is written as ="true".
  code: |
    class Html
      def text!(content) = @out << ERB::Util.html_escape(content)
      def raw!(markup) = @out << markup

      def attribute!(key, value)
        return unless value

        value = ERB::Util.html_escape(value)
        @out << " #{key.to_s.tr("_", "-")}"
        @out << %(="#{value}") unless value == true
      end
    end
  told: Line 8 has already replaced `value`, so line 10 sees the new value, and not the one that was passed in.
  judgement: cause
- exercise: builder-step-escaping
  cause: Only text is escaped; attribute values are still written as they are.
  code: |
    class Html
      def text!(content)
        raw!(ERB::Util.html_escape(content.to_s))
      end

      def raw!(markup)
        @out << markup
      end

      def attribute!(key, value)
        return unless value

        @out << " #{key.to_s.tr("_", "-")}"
        @out << %(="#{value}") unless value == true
      end
    end
  told: Text is safe, but a quote in an attribute's value still ends the attribute. Escape the value too.
  judgement: cause
- exercise: builder-step-helpers
  cause: Inside Html.build, self is the Html class, not the object in which the block was written.
  code: |
    class Html
      TAGS.each do |name|
        define_method(name) do |content = nil, **attributes, &block|
          tag!(name, content, **attributes, &block)
        end
      end

      def self.build(&page)
        new(self).tap { it.instance_eval(&page) }.to_s
      end

      def method_missing(name, ...)
        return super unless @owner.respond_to?(name, true)

        @owner.send(name, ...)
      end

      def respond_to_missing?(name, include_private = false)
        @owner.respond_to?(name, true) || super
      end
    end
  told: |-
    `method_missing` passed `total` on to `super`, because `@owner.respond_to?(name, true)` (line 13) was false when `name` was `:total` and `@owner` was `Html`. That test turns away a name that it should accept.
    NameError on line 13: undefined local variable or method 'total' for an instance of Html
    Nothing here is called `total`. A `def` or `class` body cannot see the variables outside it, and a name must be spelt the same each time.
  judgement: misleading
- exercise: builder-step-helpers
  cause: The owner is asked respond_to? without including private methods, so its private helpers are not reached.
  code: |
    class Html
      def self.build(&page)
        owner = page.binding.receiver
        new(owner).tap { it.instance_eval(&page) }.to_s
      end

      TAGS.each do |tag|
        define_method(tag) { |*args, **attrs, &blk| tag!(tag, *args, **attrs, &blk) }
      end

      def method_missing(name, *args, **kwargs, &blk)
        if @owner.respond_to?(name)
          @owner.send(name, *args, **kwargs, &blk)
        else
          super
        end
      end

      def respond_to_missing?(name, include_private = false)
        @owner.respond_to?(name) || super
      end
    end
  told: |-
    `@owner.respond_to?(name)` (line 12) is false for a private method, and those count here too.
    NameError on line 15: undefined local variable or method 'total' for an instance of Html
  judgement: cause
- exercise: care-declare-settings
  cause: The reader is defined directly on the class, so an override replaces it and super has nothing to call.
  code: |
    class Settings
      def self.setting(name, default: nil)
        key = name.to_s.upcase
        define_method(name) do
          default.nil? ? @env.fetch(key) : @env.fetch(key, default)
        end
      end

      def initialize(env) = @env = env
    end
  told: The reader is defined in the class itself, so an override replaces it. Define it in a module that the class includes.
  judgement: cause
- exercise: care-declare-settings
  cause: The default is tested for truthiness, so a default of false raises KeyError.
  code: |
    class Settings
      def initialize(env) = @env = env

      def self.setting(name, default: nil)
        reader = Module.new do
          define_method(name) do
            @env.fetch(name.to_s.upcase) do |key|
              default || raise(KeyError, "#{key} is not set")
            end
          end
        end
        include reader
      end
    end
  told: "`||` skips a default of `false` as well as one of `nil`. Ask `default.nil?`."
  judgement: cause
- exercise: care-settings-help
  cause: declared is memoized, so a setting that a parent gains later does not show up.
  code: |
    class Settings
      def self.declared
        @declared ||= self == Settings ? own : superclass.declared.merge(own)
      end

      def self.help
        declared.map do |name, info|
          note = info[:default].nil? ? "required" : "default #{info[:default]}"
          "#{name.to_s.upcase}: #{info[:about]} (#{note})"
        end
      end
    end
  told: |-
    `@declared ||=` (line 3) keeps the first value for good, so whatever changes later is never seen.
    KeyError: key not found: :host
  judgement: cause
- exercise: care-settings-help
  cause: The ancestors are merged youngest first, so the order is reversed and a parent's entry beats the subclass's.
  code: |
    class Settings
      def self.declared
        ancestors.select { |a| a.respond_to?(:own) }.map(&:own).reduce({}, :merge)
      end

      def self.help
        declared.map do |name, entry|
          if entry[:default].nil?
            "#{name.upcase}: #{entry[:about]} (required)"
          else
            "#{name.upcase}: #{entry[:about]} (default #{entry[:default]})"
          end
        end
      end
    end
  told: "`ancestors` (line 3) lists the nearest first and the oldest last. As the list is used here, the wrong end of it wins."
  judgement: cause
- exercise: care-refuse-bad-names
  cause: The name is checked against the declaring class instead of Settings, so a subclass cannot declare a parent's setting again.
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless name.match?(/\A[a-z][a-z0-9_]*\z/)
          raise ArgumentError, "#{name} is not a valid name", caller
        end
        if method_defined?(name) || private_method_defined?(name)
          raise ArgumentError, "#{name} is already a method", caller
        end

        own[name] = { about:, default: }
        readers.define_method(name) { read(name) }
      end
    end
  told: |-
    `method_defined?(name)` (line 6) goes to whichever class is being used. For a subclass, that is the subclass and not `Settings`, and the two give different answers.
    ArgumentError: s3_key is already a method
  judgement: cause
- exercise: care-refuse-bad-names
  cause: The error is raised without caller, so its backtrace starts inside setting.
  code: |
    class Settings
      NAME = /\A[a-z][a-z\d_]*\z/

      def self.setting(name, about, default: nil)
        taken = Settings.instance_methods + Settings.private_instance_methods
        if !NAME.match?(name) || taken.include?(name.to_sym)
          raise ArgumentError, "bad setting name: #{name}"
        end

        own[name] = { about:, default: }
        readers.define_method(name) { read(name) }
      end
    end
  told: The right names are refused, but the backtrace starts inside `Settings`. Give `raise` a third argument.
  judgement: cause
- exercise: care-reader-source-location
  cause: The def sits on the second line of the evaluated string, so its location is one line past the setting call.
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless usable?(name)
          raise ArgumentError, "cannot name a setting #{name}", caller
        end

        own[name] = { about:, default: }
        where = caller_locations(1, 1).first
        readers.module_eval "
          def #{name}() = read(:#{name})
        ", where.path, where.lineno
      end
    end
  told: "`module_eval` (line 9) counts the text's first line as `where.lineno`, so the lines that it reports are shifted."
  judgement: observation
- exercise: care-reader-source-location
  cause: The generated method spans three lines, so the backtrace shows the line after the setting call.
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless usable?(name)
          raise ArgumentError, "cannot name a setting #{name}", caller
        end

        own[name] = { about:, default: }
        loc = caller_locations.first
        readers.module_eval(<<~RUBY, loc.path, loc.lineno)
          def #{name}
            read(:#{name})
          end
        RUBY
      end
    end
  told: The `def` is at the right line, but its body is one line lower, and so is the backtrace. Keep the generated method on one line.
  judgement: cause
- exercise: care-test-the-macro
  cause: The override is put in a subclass of the declaring class, where super works even for a flat macro.
  code: |
    def sound?(base)
      app = Class.new(base) { setting :port }
      return false unless app.new.port == "PORT"

      sibling = Class.new(base)
      return false if sibling.new.respond_to?(:port)

      begin
        app.new.never_declared
        return false
      rescue NoMethodError
      end

      child = Class.new(app) do
        def port = super + "!"
      end
      child.new.port == "PORT!"
    rescue NoMethodError
      false
    end
  told: '`sound?` returned `true` from line 17, `child.new.port == "PORT!"`.'
  judgement: observation
- exercise: care-test-the-macro
  cause: It tests the undeclared name with respond_to? instead of calling it, so a greedy method_missing goes unnoticed.
  code: |
    def sound?(base)
      app = Class.new(base) { setting :port }
      sibling = Class.new(base)
      custom = Class.new(base) do
        setting :host
        def host = super.downcase
      end

      app.new.port == "PORT" &&
        !sibling.new.respond_to?(:port) &&
        !app.new.respond_to?(:nonsense) &&
        custom.new.host == "host"
    rescue NoMethodError
      false
    end
  told: "`respond_to?` says no for `Greedy` too, yet the call succeeds. Make the call, and see whether it raises."
  judgement: cause
- exercise: care-replace-with-plain-ruby
  cause: host passes nil as fetch's default, so a missing host returns nil instead of raising KeyError.
  code: |
    class Mail
      def initialize(env) = @env = env

      def host = @env.fetch("MAIL_HOST", nil)
      def port = Integer(@env.fetch("MAIL_PORT", "25"))
      def tls = @env.fetch("MAIL_TLS", "no") == "yes"
    end
  told: '`@env.fetch("MAIL_HOST", nil)` (line 4) has a default, so it raises nothing for a missing key, even when that default is `nil`.'
  judgement: cause
- exercise: care-replace-with-plain-ruby
  cause: The values are computed in initialize, so a missing host or a bad port raises in Mail.new rather than in its reader.
  code: |
    class Mail
      attr_reader :host, :port, :tls

      def initialize(env)
        @host = env.fetch("MAIL_HOST")
        @port = Integer(env.fetch("MAIL_PORT", "25"))
        @tls = env.fetch("MAIL_TLS", "no") == "yes"
      end
    end
  told: |-
    `env.fetch("MAIL_HOST")` (line 5) runs in `initialize`, as soon as the object is made, and not when the value is asked for.
    KeyError on line 5: key not found: "MAIL_HOST"
    Did you mean "MAIL_TLS"?
  judgement: cause
