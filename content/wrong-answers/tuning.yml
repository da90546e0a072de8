# For tuning engine/diagnosis. A model wrote them from the prompts alone and labelled each cause.
- exercise: remember-a-nil-answer
  cause: 'The nil? guard cannot tell "not asked yet" from a cached nil, so unlisted customers are searched again.'
  code: |
    class Customer
      def initialize(name, directory)
        @name = name
        @directory = directory
      end

      def phone
        if @phone.nil?
          @phone = @directory.search(@name)
        end
        @phone
      end
    end
- exercise: remember-a-nil-answer
  cause: "@phone is set to nil in initialize, so defined?(@phone) is always truthy and the directory is never asked."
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
- exercise: empty-one-like-this
  cause: "It copies and clears the object instead of instantiating its class, which only works for collections and strings."
  code: |
    def fresh(object)
      object.dup.clear
    end
- exercise: empty-one-like-this
  cause: "It calls new on the object itself instead of on its class."
  code: |
    def fresh(object)
      object.new
    end
- exercise: run-a-job-by-name
  cause: "It compares only the direct superclass with Job, so indirect subclasses are refused."
  code: |
    def run_job(entry)
      klass = Object.const_get(entry["class"])
      return :refused unless klass.is_a?(Class) && klass.superclass == Job

      klass.new.perform(*entry["args"])
    end
- exercise: run-a-job-by-name
  cause: "It assumes the constant is a class, so a non-class constant raises at the < comparison instead of being refused."
  code: |
    def run_job(entry)
      job = Object.const_get(entry["class"])
      if job < Job
        job.new.perform(*entry["args"])
      else
        :refused
      end
    end
- exercise: lookup-by-hand
  cause: "instance_methods is called without false, so the first ancestor that merely inherits the method is returned."
  code: |
    def who_answers(object, name)
      object.class.ancestors.find do |mod|
        mod.instance_methods.include?(name)
      end
    end
- exercise: lookup-by-hand
  cause: "It climbs with superclass, which skips included and prepended modules."
  code: |
    def who_answers(object, name)
      current = object.class
      while current
        return current if current.instance_methods(false).include?(name)
        current = current.superclass
      end
      nil
    end
- exercise: repair-nameless-photo
  cause: "super(args) passes the whole array as one argument instead of splatting it."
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
- exercise: repair-nameless-photo
  cause: "Tagged#initialize is fixed to exactly one argument, so it fails for superclasses that take other numbers."
  code: |
    module Tagged
      attr_reader :tags

      def initialize(name)
        @tags = []
        super(name)
      end
    end

    class Photo < Upload
      include Tagged
    end

    p Photo.new("cat.jpg").name
- exercise: retry-with-prepend
  cause: "The module is included rather than prepended, so Client's own get is found first."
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
- exercise: retry-with-prepend
  cause: "The counter is an instance variable that is never reset, so attempts from earlier calls use up later calls' retries."
  code: |
    module Retrying
      def get(path)
        @tries = (@tries || 0) + 1
        super
      rescue IOError
        retry if @tries < 3
        raise
      end
    end

    Client.prepend(Retrying)
- exercise: repair-forgotten-self
  cause: "It assigns @volume directly, bypassing the clamp in volume=."
  code: |
    class Radio
      attr_reader :volume

      def initialize = @volume = 5

      def volume=(level)
        @volume = level.clamp(0, 10)
      end

      def louder
        @volume += 3
      end
    end
- exercise: repair-forgotten-self
  cause: "self is added to the reader only, so the assignment still creates a local variable."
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
- exercise: purse-pours-into-purse
  cause: "There is no guard for pouring into itself, so the purse is doubled and then emptied."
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
- exercise: purse-pours-into-purse
  cause: "coins = 0 without self assigns a local variable, so the source purse is never emptied."
  code: |
    class Purse
      def initialize(coins) = @coins = coins
      def affords?(price) = coins >= price

      def pour_into(other)
        return if other == self

        other.coins = other.coins + coins
        coins = 0
      end

      protected

      attr_accessor :coins
    end
- exercise: hide-controller-helpers
  cause: "A bare private does not affect the methods of a module included below it, so refund stays public."
  code: |
    class OrdersController < Controller
      def show(id) = "showing #{find_order(id)}"
      def cancel(id) = refund(find_order(id))

      private

      include Refunds

      def find_order(id) = "order #{id}"
    end

    p OrdersController.new.actions
- exercise: hide-controller-helpers
  cause: "refund is made private in the shared Refunds module, which hides it in every class that includes it."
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
- exercise: capitalise-each-word
  cause: "capitalize downcases the rest of each word, so BBC becomes Bbc."
  code: |
    class String
      def capitalize_words
        gsub(/\S+/) { |word| word.capitalize }
      end
    end
- exercise: capitalise-each-word
  cause: "Splitting on white space and joining with one space loses the original spacing."
  code: |
    # "the red shoes".capitalize_words should be "The Red Shoes"
    class String
      def capitalize_words
        self.split.map { |w| w[0].upcase + w[1..] }.join(" ")
      end
    end
- exercise: numbers-know-days-ago
  cause: "It opens Integer rather than Numeric, so floats and rationals lack the method."
  code: |
    class Integer
      def days_ago
        Time.now - self * 86_400
      end
    end
- exercise: numbers-know-days-ago
  cause: "It defines a class method on Numeric instead of an instance method."
  code: |
    # Open a class here.
    class Numeric
      def self.days_ago
        Time.now - (self * 86400)
      end
    end
- exercise: repair-patched-sort-by
  cause: "It falls back to the original only when a block is given, so sort_by with neither key nor block no longer returns an enumerator."
  code: |
    class Array
      def sort_by(name = nil, &block)
        if block_given?
          super(&block)
        else
          sort { |a, b| a[name] <=> b[name] }
        end
      end
    end

    p [{ age: 41 }, { age: 36 }].sort_by(:age)
    p %w[pear fig banana].sort_by { it.size }
- exercise: repair-patched-sort-by
  cause: "Bare super forwards the nil name to Enumerable#sort_by, which takes no arguments."
  code: |
    class Array
      def sort_by(name = nil)
        return super if name.nil?

        sort { |a, b| a[name] <=> b[name] }
      end
    end

    p [{ age: 41 }, { age: 36 }].sort_by(:age)
    p %w[pear fig banana].sort_by { it.size }
- exercise: refine-blank-for-a-gem
  cause: "Only NilClass and String are refined, so other values such as numbers have no blank?."
  code: |
    module Blank
      refine NilClass do
        def blank? = true
      end

      refine String do
        def blank? = strip.empty?
      end
    end

    class Form
      using Blank

      def initialize(fields) = @fields = fields
      def missing = @fields.keys.select { @fields[it].blank? }
    end
- exercise: refine-blank-for-a-gem
  cause: "using comes after Form is defined, so the refinement is not active inside missing."
  code: |
    module Blankness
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
    end

    using Blankness
- exercise: reflection-missing-from
  cause: "public_methods lists the methods of the module object itself, not the instance methods it defines."
  code: |
    def missing_from(object, interface)
      interface.public_methods(false).reject { |name| object.respond_to?(name) }.sort
    end
- exercise: reflection-missing-from
  cause: "object.methods includes protected methods, which outside code cannot call."
  code: |
    def missing_from(object, interface)
      required = interface.public_instance_methods
      required.reject { |name| object.methods.include?(name) }.sort
    end
- exercise: reflection-definers
  cause: "instance_methods(false) leaves out private methods."
  code: |
    def definers(object, name)
      object.class.ancestors.select { |mod| mod.instance_methods(false).include?(name) }
    end
- exercise: reflection-definers
  cause: "The predicates are called without false, so ancestors that merely inherit the method are listed too."
  code: |
    def definers(object, name)
      object.class.ancestors.select do |ancestor|
        ancestor.method_defined?(name) || ancestor.private_method_defined?(name)
      end
    end
- exercise: reflection-peek
  cause: "The name is passed to instance_variable_get without the @ prefix."
  code: |
    def peek(object, name)
      object.instance_variable_get(name)
    end
- exercise: reflection-peek
  cause: "It uses send, which calls a method and cannot read an instance variable that has no reader."
  code: |
    def peek(object, name)
      object.send(name)
    end
- exercise: reflection-undo
  cause: "restore does not remove variables that were added after the snapshot."
  code: |
    def snapshot(object)
      object.instance_variables.to_h { |name| [name, object.instance_variable_get(name)] }
    end

    def restore(object, saved)
      saved.each { |name, value| object.instance_variable_set(name, value) }
    end
- exercise: reflection-undo
  cause: "Extra variables are set to nil rather than removed, so they still exist."
  code: |
    def snapshot(object)
      saved = {}
      object.instance_variables.each do |var|
        saved[var] = object.instance_variable_get(var)
      end
      saved
    end

    def restore(object, saved)
      (object.instance_variables - saved.keys).each do |var|
        object.instance_variable_set(var, nil)
      end
      saved.each do |var, value|
        object.instance_variable_set(var, value)
      end
    end
- exercise: procs-doorbell
  cause: "on_ring without a block stores nil, which ring then tries to call."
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
- exercise: procs-doorbell
  cause: "ring uses each instead of map, so it returns the blocks rather than their results."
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
- exercise: repair-missing-ampersand
  cause: "urgent_count still passes URGENT as a positional argument instead of as a block."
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
- exercise: repair-missing-ampersand
  cause: "The procs are wrapped in blocks that return the proc instead of calling it, so every subject matches."
  code: |
    class Inbox
      URGENT = proc { it.start_with?("!") }

      def initialize(subjects) = @subjects = subjects

      def count_where(&test) = @subjects.count { test }
      def first_where(&test) = @subjects.find { test }
      def urgent_count = count_where { URGENT }
    end

    inbox = Inbox.new(["!Server down", "Lunch?", "!Disk full"])
    p inbox.count_where { it.end_with?("?") }
- exercise: procs-early-exit
  cause: "break in a proc raises LocalJumpError just as return does; next was needed."
  code: |
    def divider(total)
      proc do |parts|
        break :undefined if parts.zero?

        total / parts
      end
    end
- exercise: procs-early-exit
  cause: "Dropping return discards :undefined and carries on to divide by zero."
  code: |
    def divider(total)
      proc do |parts|
        :undefined if parts.zero?

        total / parts
      end
    end
- exercise: procs-resolve-option
  cause: "It tests for Proc instead of for a call method, so Method objects are returned uncalled."
  code: |
    def resolve(option, attempt)
      return option unless option.is_a?(Proc)

      option.arity.zero? ? option.call : option.call(attempt)
    end
- exercise: procs-resolve-option
  cause: "A negative arity is treated as taking no arguments, so code with optional or splat parameters never gets the attempt."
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
- exercise: closure-once
  cause: "||= runs the block again when its result was nil or false."
  code: |
    def once(&work)
      result = nil
      -> { result ||= work.call }
    end
- exercise: closure-once
  cause: "The state is kept in instance variables of the shared self, so different lambdas affect each other."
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
- exercise: flat-scope-recorder
  cause: "deliver is written with def, a scope gate, so it cannot see the local outbox."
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
- exercise: flat-scope-recorder
  cause: "@outbox is set on the class object, so it is nil inside the instances."
  code: |
    def fake_mailer(outbox)
      Class.new do
        @outbox = outbox

        define_method(:initialize) { |sender| @sender = sender }
        define_method(:deliver) { |text| @outbox << "#{@sender}: #{text}" }
      end
    end
- exercise: binding-show-locals
  cause: "local_variables is called without the scope as receiver, so it lists the method's own locals."
  code: |
    def locals_of(scope)
      local_variables.to_h { |name| [name, scope.local_variable_get(name)] }
    end
- exercise: binding-show-locals
  cause: "It uses each instead of map before to_h, so the name-value pairs are thrown away."
  code: |
    def locals_of(scope)
      scope.local_variables.each do |name|
        [name, scope.local_variable_get(name)]
      end.to_h
    end
- exercise: binding-page-render
  cause: "The binding is taken inside render, so the template can see template, locals and the other locals there."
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
- exercise: binding-page-render
  cause: "Each call to the helper makes a new binding, so the locals are set on bindings other than the one given to ERB."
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

      def clean_binding = binding
    end
- exercise: globals-two-tills
  cause: "The discount is kept in an instance variable, so it carries over to later sales."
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
- exercise: globals-two-tills
  cause: "sell returns the running total instead of the amount charged."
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
- exercise: globals-capture-output
  cause: "It restores STDOUT instead of the previous $stdout, which breaks nested captures."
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
- exercise: globals-capture-output
  cause: "The restore is not in an ensure, so $stdout stays replaced when the block raises."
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
- exercise: globals-confirm
  cause: "It still uses Kernel#gets, which reads from the files named in ARGV."
  code: |
    def confirmed? = gets&.chomp == "yes"
- exercise: globals-confirm
  cause: "It calls chomp on the nil that gets returns at the end of input."
  code: |
    def confirmed?
      answer = $stdin.gets.chomp
      return false if answer.nil?

      answer == "yes"
    end
- exercise: globals-reporter
  cause: "The default is the STDOUT constant instead of the current $stdout."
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
- exercise: globals-reporter
  cause: "It asks $stdout whether it is a terminal instead of asking the reporter's own stream."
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
- exercise: one-run-of-document-numbers
  cause: "The counter is a class-level instance variable reached through self.class, so each subclass has its own sequence."
  code: |
    class Document
      attr_reader :number

      def self.issued = @issued || 0
      def self.next_number = @issued = issued + 1

      def initialize
        @number = self.class.next_number
      end
    end

    class Invoice < Document; end
    class CreditNote < Document; end
- exercise: one-run-of-document-numbers
  cause: "The number is taken before the counter is incremented, so the sequence starts from 0."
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
- exercise: repair-count-per-class
  cause: "A class variable is shared by Dog and all its subclasses, so the counts are not separate."
  code: |
    class Dog
      @@count = 0

      def self.count = @@count
      def self.record = @@count += 1
    end
- exercise: repair-count-per-class
  cause: "Only record initialises the count, so a new subclass's count is nil rather than 0."
  code: |
    class Dog
      @count = 0

      def self.count = @count

      def self.record
        @count ||= 0
        @count += 1
      end
    end
- exercise: repair-interpolated-planet
  cause: "The value is still turned into source code with inspect, so the very object is not stored."
  code: |
    class Alien
      def self.home_planet = class_eval("@@home_planet")

      def self.home_planet=(planet)
        class_eval("@@home_planet = #{planet.inspect}")
      end
    end
- exercise: repair-interpolated-planet
  cause: "A class variable written directly in Alien's methods belongs to Alien, so all subclasses share one planet."
  code: |
    class Alien
      def self.home_planet = @@home_planet

      def self.home_planet=(planet)
        @@home_planet = planet
      end
    end
- exercise: inheritable-retries-setting
  cause: "|| treats an assigned nil as unassigned and falls back to the parent."
  code: |
    class Job
      class << self
        attr_writer :retries

        def retries
          @retries || (self == Job ? 3 : superclass.retries)
        end
      end
    end
- exercise: inheritable-retries-setting
  cause: "The value is copied when the subclass is created, so later changes to the parent are not seen."
  code: |
    class Job
      class << self
        attr_accessor :retries

        def inherited(subclass)
          super
          subclass.retries = retries
        end
      end

      self.retries = 3
    end
- exercise: playlist-running-time
  cause: "The seconds are not padded to two digits."
  code: |
    playlist = [215, 187, 143]

    def playlist.running_time
      minutes, seconds = sum.divmod(60)
      "#{minutes}:#{seconds}"
    end
- exercise: playlist-running-time
  cause: "The method refers to the local variable playlist, which def cannot see, instead of to self."
  code: |
    playlist = [215, 187, 143]

    def playlist.running_time
      total = playlist.sum
      format("%d:%02d", total / 60, total % 60)
    end
- exercise: brand-keeps-its-i
  cause: "upcase! only returns the new string and never changes brand."
  code: |
    brand = +"iPhone mini"

    def brand.upcase
      self[0, 1] + self[1..].to_s.upcase
    end

    def brand.upcase!
      self.upcase
    end
- exercise: brand-keeps-its-i
  cause: 'The first letter is hard-coded as "i", so the methods are wrong once brand holds other text.'
  code: |
    brand = +"iPhone mini"

    class << brand
      def upcase
        "i" + self[1..].to_s.upcase
      end

      def upcase!
        replace(upcase)
      end
    end
- exercise: redact-one-log
  cause: "sub replaces only the first password on a line."
  code: |
    def redact(log)
      def log.write(line)
        super(line.sub(/password=\S*/, "password=[hidden]"))
      end
      log
    end
- exercise: redact-one-log
  cause: "The singleton write appends to @lines itself instead of calling super, so the line numbering is lost."
  code: |
    def redact(log)
      log.define_singleton_method(:write) do |line|
        @lines << line.gsub(/password=\S+/, "password=[hidden]")
        :written
      end
      log
    end
- exercise: find-shadowing-methods
  cause: "It compares only with the class's own methods, so overrides of inherited methods are missed."
  code: |
    def overrides(object)
      own = object.singleton_class.public_instance_methods(false)
      (own & object.class.public_instance_methods(false)).sort
    end
- exercise: find-shadowing-methods
  cause: "It tests the names with the object's respond_to?, which is true for every singleton method, so new names are kept."
  code: |
    def overrides(object)
      object.singleton_class.public_instance_methods(false)
            .select { |name| object.respond_to?(name) }
            .sort
    end
- exercise: label-one-array
  cause: "attr_accessor is called on batch.class, so every array gets the methods."
  code: |
    batch = [4, 8, 15]

    batch.class.attr_accessor :label
- exercise: label-one-array
  cause: "instance_eval makes the array self, and attr_accessor is a method of classes, not of arrays."
  code: |
    batch = [4, 8, 15]

    batch.instance_eval do
      attr_accessor :label
    end
- exercise: build-missing-sentinel
  cause: "The object is frozen before its singleton methods are defined."
  code: |
    MISSING = Object.new.freeze

    class << MISSING
      def inspect = "(missing)"
      def to_s = "(missing)"
      def dup = self
      def clone = self
    end
- exercise: build-missing-sentinel
  cause: "It assumes that inspect uses to_s, so inspect is never overridden."
  code: |
    MISSING = Object.new

    def MISSING.to_s
      "(missing)"
    end

    def MISSING.dup
      self
    end

    def MISSING.clone
      self
    end

    MISSING.freeze
- exercise: repair-public-class-helper
  cause: "private_class_method is used bare as if it began a section, so it makes nothing private."
  code: |
    class Slug
      def self.for(title) = clean(title).tr(" ", "-")

      private_class_method

      def self.clean(text) = text.strip.downcase
    end
- exercise: repair-public-class-helper
  cause: "Keeping def self.clean inside class << self defines it on the singleton class's own singleton, so Slug.for cannot find it."
  code: |
    class Slug
      def self.for(title) = clean(title).tr(" ", "-")

      class << self
        private

        def self.clean(text) = text.strip.downcase
      end
    end
- exercise: parse-builds-the-subclass
  cause: "parse hard-codes Row.new, so subclasses get a Row."
  code: |
    class Row
      attr_reader :cells

      def self.separator = ","
      def self.parse(line) = Row.new(line.split(separator))

      def initialize(cells) = @cells = cells
    end

    class TabRow < Row
      def self.separator = "\t"
    end
- exercise: parse-builds-the-subclass
  cause: "The tab is written in single quotes, so the separator is a backslash and a t."
  code: |
    class Row
      attr_reader :cells

      def initialize(cells) = @cells = cells

      def self.separator
        ','
      end

      def self.parse(line)
        new(line.split(separator))
      end
    end

    class TabRow < Row
      def self.separator
        '\t'
      end
    end
- exercise: one-currency-per-code
  cause: "The cache is a class variable, so subclasses share it with Currency."
  code: |
    class Currency
      attr_reader :code

      @@cache = {}

      def self.new(code)
        @@cache[code] ||= super
      end

      def initialize(code) = @code = code
    end
- exercise: one-currency-per-code
  cause: "The cache is initialised only in Currency's class body, so it is nil in subclasses."
  code: |
    class Currency
      attr_reader :code

      @instances = {}

      class << self
        def new(code)
          @instances[code] ||= super(code)
        end
      end

      def initialize(code) = @code = code
    end
- exercise: answers-any-and-all
  cause: "all? has no check for an empty array, so it is true when there are no answers."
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
- exercise: answers-any-and-all
  cause: "The empty check comes before the block check, so all? with a block is false on an empty array."
  code: |
    module Answers
      def any?(&block)
        block ? super : filled > 0
      end

      def all?(&block)
        return false if empty?

        block ? super : filled == size
      end

      private

      def filled = count { |a| a.strip != "" }
    end
- exercise: repair-module-self-method
  cause: "It swaps extend for include, but a module's self. methods are not passed on by either."
  code: |
    module Labelled
      def self.label = name.downcase
    end

    class Invoice
      include Labelled
    end
- exercise: repair-module-self-method
  cause: 'It uses self.class.name although self is already the class, so the label is "class".'
  code: |
    module Labelled
      def label = self.class.name.downcase
    end

    class Invoice
      extend Labelled
    end
- exercise: paginate-with-extend
  cause: "last_page? is judged by the page being short, so a full final page is not seen as the last."
  code: |
    module Page
      attr_accessor :number, :per_page

      def last_page?
        size < per_page
      end
    end

    def paginate(items, page, per_page)
      result = items.drop((page - 1) * per_page).first(per_page)
      result.extend(Page)
      result.number = page
      result.per_page = per_page
      result
    end
- exercise: paginate-with-extend
  cause: "Slicing past the end gives nil rather than an empty array, and that is not handled."
  code: |
    module Page
      attr_reader :number

      def last_page? = @last
    end

    def paginate(items, page, per_page)
      slice = items[(page - 1) * per_page, per_page]
      slice.extend(Page)
      slice.instance_variable_set(:@number, page)
      slice.instance_variable_set(:@last, page * per_page >= items.size)
      slice
    end
- exercise: stub-test-the-retry
  cause: "The list of statuses is rebuilt on every call of the stub, so it always answers :down."
  code: |
    class UploaderTest < Test::Unit::TestCase
      def test_gives_up
        uploader = Uploader.new
        def uploader.status = :down
        assert_equal :gave_up, uploader.upload
      end

      def test_tries_again
        uploader = Uploader.new
        def uploader.status
          statuses = [:down, :up]
          statuses.shift
        end
        assert_equal :sent, uploader.upload
      end
    end
- exercise: stub-test-the-retry
  cause: "assert is used in place of assert_equal, so the truthy symbol always passes and broken uploaders are not caught."
  code: |
    class UploaderTest < Test::Unit::TestCase
      def test_gives_up
        u = Uploader.new
        u.define_singleton_method(:status) { :down }
        assert(u.upload, "gave_up")
      end

      def test_tries_again
        u = Uploader.new
        answers = [:down, :up]
        u.define_singleton_method(:status) { answers.shift }
        assert(u.upload, "sent")
      end
    end
- exercise: repair-link-never-down
  cause: "rand with no argument gives a float that is practically never 0, so the link is always down."
  code: |
    class Link
      def label = status == :up ? "Online" : "Offline"

      private def status = rand == 0 ? :up : :down
    end
- exercise: repair-link-never-down
  cause: "rand(1) is always 0, so comparing it with 0.5 still always gives :up."
  code: |
    class Link
      def label = status == :up ? "Online" : "Offline"

      private def status = rand(1) < 0.5 ? :up : :down
    end
- exercise: mock-expect-charges
  cause: "undef_method blocks the real charge as well, where remove_method would uncover it."
  code: |
    def expect_charges(gateway, count)
      calls = 0
      gateway.define_singleton_method(:charge) do |_pence|
        calls += 1
        :approved
      end
      yield
      raise MockError, "expected #{count} charges, got #{calls}" unless calls == count
    ensure
      gateway.singleton_class.undef_method(:charge)
    end
- exercise: mock-expect-charges
  cause: "The count is verified inside ensure, so a MockError replaces the block's own error."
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
- exercise: stub-time-now-in-block
  cause: "The moment is reset to nil instead of to the previous moment, which breaks nesting."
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
- exercise: stub-time-now-in-block
  cause: "at_time sets @moment on the top-level object, while now reads @moment on Time."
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
- exercise: send-compare-by-operator
  cause: "The operands are compared as strings because they are never converted to integers."
  code: |
    def holds?(rule)
      left, operator, right = rule.split
      left.send(operator, right)
    end
- exercise: send-compare-by-operator
  cause: "It sends the literal symbol :operator instead of the variable's value."
  code: |
    def holds?(rule)
      left, operator, right = rule.split
      left.to_i.public_send(:operator, right.to_i)
    end
- exercise: send-robot-repeat
  cause: "The block is not forwarded to the action."
  code: |
    class Robot
      def repeat(count, action, *args)
        count.times.map { send(action, *args) }
      end
    end
- exercise: send-robot-repeat
  cause: "It returns the value of times, which is the count, instead of collecting the results."
  code: |
    class Robot
      def repeat(count, action, *args, **opts, &block)
        count.times do
          public_send(action, *args, **opts, &block)
        end
      end
    end
- exercise: send-sort-people
  cause: "It checks for a public method rather than for a name in SORTABLE, so salary is allowed."
  code: |
    def sort_people(people, order)
      field = order.delete_prefix("-")
      unless people.all? { |person| person.respond_to?(field) }
        raise ArgumentError, "cannot sort by #{field}"
      end

      sorted = people.sort_by { |person| person.public_send(field) }
      order.start_with?("-") ? sorted.reverse : sorted
    end
- exercise: send-sort-people
  cause: "It reverses by negating the value, which does not reverse strings."
  code: |
    def sort_people(people, order)
      descending = order.start_with?("-")
      key = descending ? order[1..] : order
      raise ArgumentError, "unknown order" unless SORTABLE.include?(key)

      people.sort_by do |person|
        value = person.send(key)
        descending ? -value : value
      end
    end
- exercise: send-tiny-test-runner
  cause: "public_instance_methods(false) leaves out inherited tests."
  code: |
    def run_tests(test_class)
      names = test_class.public_instance_methods(false).grep(/\Atest_/).sort
      names.to_h do |name|
        test_class.new.public_send(name)
        [name, :pass]
      rescue StandardError
        [name, :fail]
      end
    end

    p run_tests(BasketTest)
- exercise: send-tiny-test-runner
  cause: "One instance is shared by all the tests."
  code: |
    def run_tests(test_class)
      results = {}
      instance = test_class.new
      tests = instance.public_methods.select { |m| m.to_s.start_with?("test_") }

      tests.sort.each do |test|
        begin
          instance.send(test)
          results[test] = :pass
        rescue => e
          results[test] = :fail
        end
      end
      results
    end

    p run_tests(BasketTest)
- exercise: define-method-role-questions
  cause: "The question tests for exactly that role and ignores more trusted ones."
  code: |
    class User
      ROLES = %i[guest member editor admin]

      attr_reader :role

      def initialize(role) = @role = role

      ROLES.each do |name|
        define_method("#{name}?") { @role == name }
        define_method("#{name}!") { @role = name }
      end
    end
- exercise: define-method-role-questions
  cause: "The block parameter role shadows the reader, so each role is compared with itself and every question is true."
  code: |
    class User
      ROLES = %i[guest member editor admin]

      attr_reader :role

      def initialize(role) = @role = role

      ROLES.each_with_index do |role, rank|
        define_method(:"#{role}?") do
          ROLES.index(role) >= rank
        end

        define_method(:"#{role}!") do
          @role = role
        end
      end
    end
- exercise: define-singleton-stub-any-name
  cause: "The block takes no parameters, so the stub raises ArgumentError when given arguments."
  code: |
    def stub(object, name, answer)
      object.define_singleton_method(name) { answer }
    end
- exercise: define-singleton-stub-any-name
  cause: "The method is defined on the object's class, so every instance is stubbed."
  code: |
    def stub(object, name, answer)
      object.class.define_method(name) do |*args|
        answer
      end
    end
- exercise: repair-calculator-initialize
  cause: "The methods are defined on the class, so all calculators share their operations."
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
- exercise: repair-calculator-initialize
  cause: "class << self is a scope gate, so the local operations is not visible inside it."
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
- exercise: define-method-test-sentences
  cause: "The block is run with call, so its self stays the class and it cannot use instance methods."
  code: |
    class Suite
      def self.test(sentence, &body)
        name = "test_#{sentence.gsub(/ +/, "_")}"
        raise ArgumentError, "#{name} already exists" if method_defined?(name) || private_method_defined?(name)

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
- exercise: define-method-test-sentences
  cause: "A string name is looked for among symbols, so duplicates are never detected."
  code: |
    class Suite
      def self.test(sentence, &body)
        method_name = "test_" + sentence.split.join("_")
        if instance_methods.include?(method_name)
          raise ArgumentError, "duplicate test"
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
- exercise: macro-writer-and-accessor
  cause: "accessor passes the array of names on without a splat."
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
- exercise: macro-writer-and-accessor
  cause: "The writer is defined under the bare name, without the equals sign."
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
- exercise: macro-flag-question
  cause: "The question returns the variable's raw value instead of true or false."
  code: |
    module Flags
      def flag(name)
        define_method("#{name}?") { instance_variable_get("@#{name}") }
      end
    end
- exercise: macro-flag-question
  cause: "flag is defined with self., so extend does not give it to the class."
  code: |
    module Flags
      def self.flag(name)
        define_method(:"#{name}?") do
          !!instance_variable_get(:"@#{name}")
        end
      end
    end
- exercise: macro-text-accessor-template
  cause: "The interpolation meant for the generated reader is not escaped, so it runs when the heredoc is built."
  code: |
    class Form
      def self.text_accessor(*names)
        names.each do |name|
          class_eval <<~RUBY
            def #{name}=(value)
              @#{name} = value
            end

            def #{name}
              value = @#{name}
              value.is_a?(Array) ? value.join(", ") : "#{value}"
            end
          RUBY
        end
      end
    end
- exercise: macro-text-accessor-template
  cause: "The value is converted to text in the writer, so it is not stored unchanged."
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
- exercise: macro-has-many
  cause: "The other class is looked up when the macro runs, so it fails if that class is defined later."
  code: |
    class Record
      def self.has_many(plural)
        klass = Object.const_get(plural.to_s.chomp("s").capitalize)
        key = :"#{name.downcase}_id"

        define_method(plural) do
          klass.all.select { |record| record.fields[key] == fields[:id] }
        end
      end
    end
- exercise: macro-has-many
  cause: "The foreign key is a string while the fields have symbol keys, so nothing matches."
  code: |
    class Record
      def self.has_many(plural)
        foreign_key = "#{name.downcase}_id"
        define_method(plural) do
          other = Object.const_get(plural.to_s[0..-2].capitalize)
          other.all.select { |r| r.fields[foreign_key] == fields[:id] }
        end
      end
    end
- exercise: ghost-unit-conversions
  cause: "Integer division drops the fraction when both numbers are integers."
  code: |
    class Distance
      METRES_PER = { "kilometres" => 1000, "feet" => 0.3048 }

      def initialize(metres) = @metres = metres

      def method_missing(name, *args)
        unit = name.to_s[/\Ain_(.+)/, 1]
        return super unless METRES_PER.key?(unit)

        (@metres / METRES_PER[unit]).to_f
      end

      def respond_to_missing?(name, include_private = false)
        METRES_PER.key?(name.to_s[/\Ain_(.+)/, 1]) || super
      end
    end
- exercise: ghost-unit-conversions
  cause: "It claims every in_ message without checking the table, so an unknown unit raises TypeError instead of NoMethodError."
  code: |
    class Distance
      METRES_PER = { "kilometres" => 1000, "feet" => 0.3048 }

      def initialize(metres) = @metres = metres

      def method_missing(name, *args)
        if name.to_s.start_with?("in_")
          unit = name.to_s.delete_prefix("in_")
          @metres.to_f / METRES_PER[unit]
        else
          super
        end
      end
    end
- exercise: repair-budget-total
  cause: "respond_to_missing? checks only the prefix, so it is true for fields that do not exist."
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
- exercise: repair-budget-total
  cause: "respond_to_missing? does not require the get_ prefix, so it is true for bare field names."
  code: |
    class Report
      def initialize(fields) = @fields = fields

      def method_missing(name, *)
        field = name.to_s.sub("get_", "").to_sym
        return super unless name.start_with?("get_") && @fields.key?(field)

        @fields[field]
      end

      def respond_to_missing?(name, include_private = false)
        field = name.to_s.sub(/\Aget_/, "").to_sym
        @fields.key?(field) || super
      end
    end

    report = Report.new(title: "Q3", budget_total: 1200)
    p report.get_title
- exercise: ghost-string-questions
  cause: "There is no respond_to_missing?, so respond_to? denies the questions."
  code: |
    class Word
      def initialize(text) = @text = text

      def method_missing(name, *args)
        return super unless name.end_with?("?")

        @text == name.to_s.chomp("?")
      end
    end
- exercise: ghost-string-questions
  cause: "The question mark is not stripped before comparing, so every question is false."
  code: |
    class Word
      def initialize(text) = @text = text

      def method_missing(name, *args, &block)
        if name.to_s.end_with?("?")
          name.to_s == @text
        else
          super
        end
      end

      def respond_to_missing?(name, include_private = false)
        name.to_s.end_with?("?") || super
      end
    end
- exercise: proxy-remembers-answers
  cause: "||= does not remember a nil result."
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
        @target.respond_to?(name) || super
      end
    end
- exercise: proxy-remembers-answers
  cause: "It forwards with send and no check, so the target's private methods can be called through the proxy."
  code: |
    class Cached
      def initialize(target)
        @target = target
        @results = {}
      end

      def method_missing(name, *args)
        key = [name, *args]
        unless @results.key?(key)
          @results[key] = @target.send(name, *args)
        end
        @results[key]
      end

      def respond_to_missing?(name, _private = false)
        @target.respond_to?(name)
      end
    end
- exercise: repair-booking-class
  cause: "Only class and method are undefined, so fields named after other Object methods still clash."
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
- exercise: repair-booking-class
  cause: "BasicObject has no respond_to?, so respond_to_missing? alone no longer makes it work."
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
- exercise: forwardable-waiting-line
  cause: "The target method and the new name are given to def_delegator in the wrong order."
  code: |
    require "forwardable"

    class Line
      extend Forwardable

      def_delegator :@people, :size
      def_delegator :@people, :join, :push
      def_delegator :@people, :serve, :shift

      def initialize = @people = []
    end
- exercise: forwardable-waiting-line
  cause: "Forwardable is included instead of extended, so the class has no def_delegator."
  code: |
    require "forwardable"

    class Line
      include Forwardable

      def initialize = @people = []

      def_delegator :@people, :size
      def_delegator :@people, :push, :join
      def_delegator :@people, :shift, :serve
    end
- exercise: proxy-deprecated-object
  cause: "BasicObject defines == itself, so it never reaches method_missing and is not forwarded."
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
- exercise: proxy-deprecated-object
  cause: "Kernel is written without ::, and top-level constants are not visible in a BasicObject subclass."
  code: |
    class Retired < BasicObject
      def initialize(target, message)
        @target = target
        @message = message
        @warned = false
      end

      def ==(other)
        method_missing(:==, other)
      end

      def method_missing(name, ...)
        Kernel.warn @message unless @warned
        @warned = true
        @target.public_send(name, ...)
      end
    end
- exercise: alias-by-hand
  cause: "The new method sends the old name at call time, so it follows a later redefinition instead of keeping today's body."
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
- exercise: alias-by-hand
  cause: "The old method's visibility is not copied, so a nickname for a private method is public."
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

- exercise: alias-trace-one-object
  cause: "The wrapper takes only *args, so keywords are logged and forwarded as a positional hash."
  code: |
    def trace(object, name, log)
      original = object.method(name)
      object.define_singleton_method(name) do |*args, &block|
        log << [name, args]
        original.call(*args, &block)
      end
    end

    def untrace(object, name)
      object.singleton_class.remove_method(name)
    end
- exercise: alias-trace-one-object
  cause: "untrace aliases the original back instead of removing the wrapper, so a singleton method of that name stays behind."
  code: |
    def trace(object, name, log)
      old_name = "untraced_#{name}"
      object.singleton_class.alias_method(old_name, name)
      object.define_singleton_method(name) do |*args, **kwargs, &block|
        log << [name, args]
        send(old_name, *args, **kwargs, &block)
      end
    end

    def untrace(object, name)
      old_name = "untraced_#{name}"
      object.singleton_class.alias_method(name, old_name)
      object.singleton_class.remove_method(old_name)
    end
- exercise: repair-wrapped-twice
  cause: "The already-signed flag is an instance variable of main rather than of the mailer, so only the first mailer ever gets a signature."
  code: |
    def sign_off(mailer)
      return if @signed

      @signed = true
      mailer.singleton_class.alias_method(:unsigned_deliver, :deliver)
      def mailer.deliver(text) = "#{unsigned_deliver(text)} -- Ada"
    end
- exercise: repair-wrapped-twice
  cause: "Capturing the current method ends the recursion, but every call wraps the previous wrapper and adds another signature."
  code: |
    def sign_off(mailer)
      original = mailer.method(:deliver)
      mailer.define_singleton_method(:deliver) do |text|
        "#{original.call(text)} -- Ada"
      end
    end
- exercise: prepend-trace-client
  cause: "The module is prepended to the client's class instead of its singleton class, so a singleton get comes first and is not logged."
  code: |
    module Watched
      attr_accessor :watch_log

      def get(path, **options)
        watch_log << path if watch_log
        super
      end
    end

    def watch(client, log)
      client.class.prepend(Watched)
      client.watch_log = log
    end

    def unwatch(client)
      client.instance_variable_set(:@watch_log, nil)
    end
- exercise: prepend-trace-client
  cause: "The path is logged after super returns, so a request that raises is never recorded."
  code: |
    module Watched
      def get(path, ...)
        response = super
        @log&.push(path)
        response
      end
    end

    def watch(client, log)
      client.singleton_class.prepend(Watched)
      client.instance_variable_set(:@log, log)
    end

    def unwatch(client)
      client.instance_variable_set(:@log, nil)
    end
- exercise: instance-exec-event-handlers
  cause: "The handlers are run with call, so self is where the block was written and not the player."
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
- exercise: instance-exec-event-handlers
  cause: "An event with no handlers gives nil from HANDLERS, and each is called on it."
  code: |
    class Player
      HANDLERS = {}
      def self.on(event, &block) = (HANDLERS[event] ||= []) << block

      attr_reader :health
      def initialize = @health = 10

      def fire(event, *args)
        HANDLERS[event].each { |handler| instance_exec(*args, &handler) }
      end
    end

    Player.on(:hit) { |damage| @health -= damage }
- exercise: class-eval-reopen-by-variable
  cause: "It tests for Class only, so a plain module gets instance_eval and the def becomes a singleton method."
  code: |
    def reopen(target, &block)
      if target.is_a?(Class)
        target.class_eval(&block)
      else
        target.instance_eval(&block)
      end
    end
- exercise: class-eval-reopen-by-variable
  cause: "For an ordinary object it opens the object's class instead of its singleton class, so every instance gains the method."
  code: |
    def reopen(target, &block)
      klass = target.is_a?(Module) ? target : target.class
      klass.class_eval(&block)
    end
- exercise: class-new-error-classes
  cause: "The block is run with instance_eval, so a def in it makes a class method instead of an instance method."
  code: |
    def error_class(status, parent = StandardError, &body)
      Class.new(parent) do
        define_method(:status) { status }
        instance_eval(&body) if body
      end
    end
- exercise: class-new-error-classes
  cause: "The default status is defined after the block has run, so it overwrites the block's own status."
  code: |
    def error_class(status, parent = StandardError, &body)
      klass = Class.new(parent, &body)
      klass.define_method(:status) { status }
      klass
    end
- exercise: instance-eval-packing-list
  cause: "The source is evaluated without the path, so backtraces do not name the file."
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
- exercise: instance-eval-packing-list
  cause: "The current bag is not reset after the block, so later loose items land in the last bag."
  code: |
    class Packing
      def self.read(path)
        source = File.read(path)
        new.tap { |list| list.instance_eval(source, path, 1) }.to_h
      end

      def initialize = @list = {}
      def to_h = @list

      def item(name)
        @list[name] = @current || :hand
      end

      def bag(name, &block)
        @current = name
        instance_eval(&block)
      end
    end
- exercise: repair-quantity-eval
  cause: "The pattern uses the line anchors ^ and $, so multi-line text with one valid line is accepted."
  code: |
    def quantity(text)
      case text
      when /^\d+$/
        text.to_i
      when /^(\d+) *([-+*]) *(\d+)$/
        $1.to_i.public_send($2, $3.to_i)
      else
        raise ArgumentError, "not a quantity: #{text}"
      end
    end
- exercise: repair-quantity-eval
  cause: "Integer() without a base reads digits with a leading zero as octal."
  code: |
    def quantity(text)
      match = text.match(/\A(\d+)(?: *([+\-*]) *(\d+))?\z/)
      raise ArgumentError, "bad quantity" unless match

      left, operator, right = match.captures
      return Integer(left) if operator.nil?

      Integer(left).send(operator, Integer(right))
    end
- exercise: allow-list-of-classes
  cause: "The table is read with [] instead of fetch, so an unknown name returns nil."
  code: |
    EXPORTERS = { "csv" => Csv, "html" => Html }.freeze

    def exporter(name) = EXPORTERS[name]
- exercise: allow-list-of-classes
  cause: "It only converts NameError into KeyError, so any existing constant such as File can still be reached."
  code: |
    def exporter(name)
      Object.const_get(name.capitalize)
    rescue NameError
      raise KeyError, "unknown exporter: #{name}"
    end
- exercise: template-without-eval
  cause: "gsub with a hash inserts nothing for a missing word instead of raising KeyError."
  code: |
    def fill(template, values)
      gaps = values.to_h { |word, value| ["{{#{word}}}", value.to_s] }
      template.gsub(/\{\{\w+\}\}/, gaps)
    end

    puts fill("Dear {{name}}", { "name" => "Ada" })
- exercise: template-without-eval
  cause: "The gap pattern is a greedy .+, so two gaps on a line are taken as one."
  code: |
    def fill(template, values)
      template.gsub(/\{\{(.+)\}\}/) { values.fetch($1).to_s }
    end

    puts fill("Dear {{name}}", { "name" => "Ada" })
- exercise: allow-list-form-fields
  cause: "The form's string keys are compared with a list of symbols, so every key is ignored."
  code: |
    class Model
      def self.editable(*names)
        editable_fields.concat(names)
      end

      def self.editable_fields
        @editable_fields ||= []
      end

      def update(form)
        ignored = []
        form.each do |key, value|
          if self.class.editable_fields.include?(key)
            public_send("#{key}=", value)
          else
            ignored << key
          end
        end
        ignored
      end
    end
- exercise: allow-list-form-fields
  cause: "The list is a class variable, which all subclasses of Model share."
  code: |
    class Model
      @@editable = []

      def self.editable(*names)
        @@editable += names.map(&:to_s)
      end

      def update(form)
        allowed, ignored = form.keys.partition { |key| @@editable.include?(key) }
        allowed.each { |key| public_send("#{key}=", form[key]) }
        ignored
      end
    end
- exercise: hooks-inherit-form-fields
  cause: "The inherited hook does not call super, so Audited's hook never runs."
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
- exercise: hooks-inherit-form-fields
  cause: "The subclass is given the parent's own array and not a copy, so added fields reach everyone."
  code: |
    class Form
      extend Audited
      @fields = [:token]

      class << self
        attr_accessor :fields

        def field(name) = @fields << name

        def inherited(subclass)
          super
          subclass.fields = fields
        end
      end
    end
- exercise: hooks-exportable-module
  cause: "exports assigns the list instead of adding to it, so a second call discards the earlier names."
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
        self.class.exported.to_h { |name| [name, public_send(name)] }
      end
    end
- exercise: hooks-exportable-module
  cause: "export reads @exports on the instance, while the macro stored it on the class."
  code: |
    module Exportable
      module Macros
        def exports(*names)
          @exports ||= []
          @exports += names
        end
      end

      def self.included(klass) = klass.extend(Macros)

      def export
        result = {}
        (@exports || []).each { |name| result[name] = send(name) }
        result
      end
    end
- exercise: hooks-renamed-constant
  cause: "The old constant is never set or remembered, so the notice prints on every use."
  code: |
    module Shop
      class Cart; end

      def self.const_missing(name)
        return super unless name == :Basket

        puts "Basket is now Cart"
        Cart
      end
    end
- exercise: hooks-renamed-constant
  cause: "const_missing is defined as an instance method of the module, so Ruby never calls it."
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
- exercise: hooks-describe-next-method
  cause: "The pending description is never cleared, so later undescribed methods become commands too."
  code: |
    class CLI
      def self.commands = @commands ||= {}

      def self.desc(text)
        @description = text
      end

      def self.method_added(name)
        super
        commands[name] = @description if @description
      end
    end
- exercise: hooks-describe-next-method
  cause: "method_added records every method without checking for a pending description, so undescribed ones appear with nil."
  code: |
    class CLI
      class << self
        def commands = @commands ||= {}
        def desc(text) = @next_desc = text

        def method_added(name)
          commands[name] = @next_desc
          @next_desc = nil
          super
        end
      end
    end
- exercise: callcc-product-bails-out
  cause: "The continuation is captured at each level of the recursion, so a zero only leaves its own array."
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
- exercise: callcc-product-bails-out
  cause: "The continuation is called with no value, so product returns nil instead of 0."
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
- exercise: callcc-setjmp-longjmp
  cause: "The 0 is placed after the callcc block, so setjmp returns 0 after a jump as well."
  code: |
    require "continuation"

    def setjmp(buffer)
      callcc { |k| buffer[:k] = k }
      0
    end

    def longjmp(buffer, value)
      buffer[:k].call(value == 0 ? 1 : value)
    end
- exercise: callcc-setjmp-longjmp
  cause: "It relies on 0 being falsy as in C, so value || 1 leaves a 0 unchanged."
  code: |
    require "continuation"

    def setjmp(buffer)
      callcc do |cont|
        buffer[:place] = cont
        0
      end
    end

    def longjmp(buffer, value)
      buffer[:place].call(value || 1)
    end
- exercise: fiber-pull-reader
  cause: "The fiber's block ends with the value of each, so the first read past the end returns the source instead of nil."
  code: |
    class Cursor
      def initialize(source)
        @fiber = Fiber.new do
          source.each { |item| Fiber.yield(item) }
        end
      end

      def read
        @fiber.resume if @fiber.alive?
      end
    end
- exercise: fiber-pull-reader
  cause: "read resumes the fiber without checking that it is alive, so repeated reads past the end raise FiberError."
  code: |
    class Cursor
      def initialize(source)
        @fiber = Fiber.new do
          source.each do |item|
            Fiber.yield item
          end
          nil
        end
      end

      def read
        @fiber.resume
      end
    end
- exercise: repair-halt-leaks-connection
  cause: "halt raises an exception, which a rescue Exception in the block can intercept."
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
- exercise: repair-halt-leaks-connection
  cause: "handle always returns the stored halt response, so the block's own value is lost when nothing halts."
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
- exercise: learner-class-learns
  cause: "The accessors are added to Learner itself instead of self.class, so what a subclass learns leaks to all."
  code: |
    class Learner
      def method_missing(name, *args)
        if name.to_s.end_with?("=")
          field = name.to_s.chomp("=")
          Learner.class_eval { attr_accessor field }
          send(name, *args)
        else
          super
        end
      end
    end
- exercise: learner-class-learns
  cause: "The value lives in a local captured by the methods, so all objects of the class share it."
  code: |
    class Learner
      def method_missing(name, *args)
        return super unless name.end_with?("=")

        field = name.to_s.chop
        value = args.first
        self.class.define_method(field) { value }
        self.class.define_method(name) { |new_value| value = new_value }
        value
      end
    end
- exercise: learner-object-learns
  cause: "to_h returns the internal hash itself, so changing it changes the object."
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

        field = name.to_s.chop.to_sym
        define_singleton_method(field) { @fields[field] }
        define_singleton_method(name) { |value| @fields[field] = value }
        send(name, *args)
      end
    end
- exercise: learner-object-learns
  cause: "The hash is updated only in method_missing, so to_h keeps the first value after later assignments."
  code: |
    class Learner
      def method_missing(name, *args)
        return super unless name.match?(/=$/)

        field = name.to_s.chop.to_sym
        singleton_class.attr_accessor(field)
        @fields ||= {}
        @fields[field] = args.first
        send(name, *args)
      end

      def to_h = (@fields || {}).dup
    end
- exercise: repair-learner-comparison
  cause: "respond_to_missing? still uses the old loose pattern, so respond_to? is true for operators such as <=."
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
        name.end_with?("=") || super
      end
    end

    order = Learner.new
    order.total = 250
    puts "within budget" if order.total <= 100
- exercise: repair-learner-comparison
  cause: "The writer pattern leaves out digits, so a field such as line2 cannot be assigned."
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
- exercise: learner-tests-itself
  cause: "On a wrong value the test prints a message instead of raising an error."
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

    if __FILE__ == $0
      note = Learner.new
      note.title = "Milk"
      if note.title == "Milk"
        puts "ok"
      else
        puts "Error: expected Milk, got #{note.title.inspect}"
      end
    end
- exercise: learner-tests-itself
  cause: "Inside instance_eval the assignment has no self., so it makes a local variable and never tests Learner."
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

    if $PROGRAM_NAME == __FILE__
      Learner.new.instance_eval do
        colour = "red"
        raise "wrong colour" unless colour == "red"

        puts "ok"
      end
    end
- exercise: repair-learner-silent-test
  cause: "The second assertion's expected value was changed to match the bug, leaving the ||= writer that ignores reassignment."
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
- exercise: repair-learner-silent-test
  cause: "method_missing returns the NoMethodError class instead of raising it or calling super."
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return NoMethodError unless name.match?(WRITER)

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
- exercise: learner-refuses-taken-names
  cause: "respond_to? is asked without true, so the names of private methods are not refused."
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
- exercise: learner-refuses-taken-names
  cause: "The check looks up the writer's name, with its equals sign, instead of the reader's, so nothing is refused."
  code: |
    class Learner
      WRITER = /\A\w+=\z/

      def initialize = @fields = {}
      def to_h = @fields.dup

      def method_missing(name, *args)
        return super unless name.match?(WRITER)

        if methods.include?(name) || private_methods.include?(name)
          raise ArgumentError, "#{name} would hide an existing method"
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
- exercise: finder-columns-in-name
  cause: "split drops trailing empty pieces, so a name that ends in _and_ is accepted."
  code: |
    class Table
      def self.columns_in(name)
        match = name.to_s.match(/\Afind_by_(.+)\z/)
        return nil unless match

        keys = match[1].split("_and_").map(&:to_sym)
        keys.all? { |key| columns.include?(key) } ? keys : nil
      end
    end
- exercise: finder-columns-in-name
  cause: "delete_prefix does not require the prefix, so a bare column name counts as a finder."
  code: |
    class Table
      def self.columns_in(name)
        wanted = name.to_s.delete_prefix("find_by_").split("_and_", -1).map(&:to_sym)
        return if wanted.empty?

        wanted if (wanted - columns).empty?
      end
    end
- exercise: repair-finder-wrong-receiver
  cause: "Only method_missing was moved to the class; respond_to_missing? is still an instance method."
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
- exercise: repair-finder-wrong-receiver
  cause: "The hooks stay instance methods that call self.class, so instances get finders and the classes do not."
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
- exercise: finder-argument-count
  cause: "Only too few values are refused, so extra ones are silently dropped."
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
- exercise: finder-argument-count
  cause: "The message counts all the table's columns instead of the ones named in the finder."
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        unless values.size == keys.size
          raise ArgumentError,
                "wrong number of arguments (given #{values.size}, expected #{columns.size})"
        end
        find_by(keys.zip(values).to_h)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
- exercise: finder-defined-on-first-use
  cause: "The argument count is checked only in method_missing, so later calls to the defined method skip it."
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        unless values.size == keys.size
          raise ArgumentError, "wrong number of arguments " \
            "(given #{values.size}, expected #{keys.size})"
        end
        define_singleton_method(name) { |*args| find_by(keys.zip(args).to_h) }
        send(name, *values)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
- exercise: finder-defined-on-first-use
  cause: "The defined method uses the first call's values from the closure instead of its own arguments."
  code: |
    class Table
      def self.method_missing(name, *values)
        keys = columns_in(name)
        return super unless keys

        define_singleton_method(name) do |*args|
          unless args.size == keys.size
            raise ArgumentError, "wrong number of arguments " \
              "(given #{args.size}, expected #{keys.size})"
          end
          find_by(keys.zip(values).to_h)
        end
        public_send(name, *values)
      end

      def self.respond_to_missing?(name, include_private = false)
        !columns_in(name).nil? || super
      end
    end
- exercise: finder-deprecated-find-all
  cause: "One flag records that a warning was given, so only the first old name that a table gets is warned about."
  code: |
    module OldFinders
      def method_missing(name, *values)
        keys = old_columns_in(name)
        return super unless keys

        unless @warned
          @warned = true
          warn "#{name} is deprecated, use where instead"
        end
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

        columns_in(name.to_s.sub("find_all_by_", "find_by_").to_sym)
      end
    end
- exercise: finder-deprecated-find-all
  cause: "The name is rewritten with sub without checking that it starts with find_all_by_, so the module also captures find_by_ calls."
  code: |
    module OldFinders
      def method_missing(name, *values)
        keys = columns_in(name.to_s.sub("find_all_by_", "find_by_"))
        return super unless keys

        warn "#{name} is deprecated: use where"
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
        !columns_in(name.to_s.sub("find_all_by_", "find_by_")).nil? || super
      end
    end
- exercise: cxr-car-and-cdr
  cause: "cdr slices with [1..], which gives nil for an empty array."
  code: |
    module Cxr
      def car
        self[0]
      end

      def cdr
        self[1..]
      end
    end

    class Array
      include Cxr
    end
- exercise: cxr-car-and-cdr
  cause: "Array is extended with the module instead of including it, so arrays do not get the methods."
  code: |
    module Cxr
      def car = first
      def cdr = drop(1)
    end

    Array.extend(Cxr)
- exercise: cxr-follow-path
  cause: "It returns nil as soon as it meets nil instead of treating it as the empty list, so a cdr of nil gives nil and not []."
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
- exercise: cxr-follow-path
  cause: "||= treats false as the empty list too, so a step from false does not raise TypeError."
  code: |
    module Cxr
      def self.follow(list, path)
        path.chars.inject(list) do |value, letter|
          value ||= []
          raise TypeError, "not a list" unless Array === value

          letter == "a" ? value.car : value.cdr
        end
      end
    end
- exercise: repair-cxr-letter-order
  cause: "It swaps the letters a and d instead of reversing their order, which only happens to work for names like cadr."
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/c([ad]+)r/, 1]
        return super.method_missing(name, *args) unless letters

        Cxr.follow(self, letters.tr("ad", "da"))
      end
    end
- exercise: repair-cxr-letter-order
  cause: "reverse is called before the nil check, so other messages fail with an error about reverse on nil."
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/c([ad]+)r/, 1].reverse
        return super.method_missing(name, *args) unless letters

        Cxr.follow(self, letters)
      end
    end
- exercise: repair-cxr-anchors
  cause: "The pattern is anchored only at the start, so names such as cards are still answered."
  code: |
    module Cxr
      PATTERN = /\Ac([ad]+)r/

      def method_missing(name, *args)
        letters = name[PATTERN, 1]
        return super unless letters

        Cxr.follow(self, letters.reverse)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(PATTERN) || super
      end
    end
- exercise: repair-cxr-anchors
  cause: "The pattern is anchored but no respond_to_missing? is added, so respond_to? still denies the ghosts."
  code: |
    module Cxr
      def method_missing(name, *args)
        letters = name[/\Ac([ad]+)r\z/, 1]
        return super.method_missing(name, *args) unless letters

        Cxr.follow(self, letters.reverse)
      end
    end
- exercise: repair-cxr-super-dot
  cause: "It adds the block but keeps super.method_missing, which sends method_missing to the answer that super returned."
  code: |
    module Cxr
      NAME = /\Ac([ad]+)r\z/

      def method_missing(name, *args, &block)
        letters = name[NAME, 1]
        return super.method_missing(name, *args, &block) unless letters

        Cxr.follow(self, letters.reverse)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(NAME) || super
      end
    end
- exercise: repair-cxr-super-dot
  cause: "The return was dropped from the guard, so after super answers the method goes on to reverse nil."
  code: |
    module Cxr
      NAME = /\Ac([ad]+)r\z/

      def method_missing(name, *args, &block)
        letters = name[NAME, 1]
        super(name, *args, &block) unless letters

        Cxr.follow(self, letters.reverse)
      end

      def respond_to_missing?(name, include_private = false)
        name.match?(NAME) || super
      end
    end
- exercise: cxr-generate-common-lisp
  cause: "The generated methods pass the letters to follow without reversing them."
  code: |
    module Cxr
      (2..4).each do |length|
        %w[a d].repeated_permutation(length) do |letters|
          path = letters.join
          define_method("c#{path}r") { Cxr.follow(self, path) }
        end
      end
    end
- exercise: cxr-generate-common-lisp
  cause: "repeated_combination ignores order, so names such as cdar are never generated."
  code: |
    module Cxr
      [2, 3, 4].flat_map { |n| ["a", "d"].repeated_combination(n).map(&:join) }.each do |letters|
        define_method(:"c#{letters}r") do
          Cxr.follow(self, letters.reverse)
        end
      end
    end
- exercise: plugin-step-registry
  cause: "The hook adds to the list of self, so a grandchild is registered on its parent and not on Plugin."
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
- exercise: plugin-step-registry
  cause: "Plugin.for returns the accepting class instead of an instance of it."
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
- exercise: plugin-step-scanner
  cause: "It uses require instead of load, so a second call does not run the files again."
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
- exercise: plugin-step-scanner
  cause: "The plugin is handed the path instead of the file's text."
  code: |
    module Scanner
      def self.load_plugins(folder)
        Dir[File.join(folder, "*.rb")].sort.each { load it }
      end

      def self.comments(path)
        Plugin.for(path)&.comments(path) || []
      end
    end
- exercise: plugin-step-macros
  cause: "The pattern is matched against the whole path instead of the file's base name."
  code: |
    class Plugin
      def self.files(pattern)
        define_method(:accepts?) { |path| pattern.match?(path) }
      end

      def self.comment(pattern)
        define_method(:comments) { |text| text.scan(pattern).flatten.map(&:strip) }
      end
    end
- exercise: plugin-step-macros
  cause: "The patterns are kept in class variables, so every plugin shares the ones declared last."
  code: |
    class Plugin
      def self.files(pattern)
        @@file_pattern = pattern
        define_method(:accepts?) do |path|
          File.basename(path).match?(@@file_pattern)
        end
      end

      def self.comment(pattern)
        @@comment_pattern = pattern
        define_method(:comments) do |text|
          text.scan(@@comment_pattern).map { |groups| groups.first.strip }
        end
      end
    end
- exercise: plugin-step-dialects
  cause: "The new inherited hook replaces Plugin's own, and super does not reach the replaced one, so plugins are no longer registered."
  code: |
    class Plugin
      class << self
        attr_reader :file_pattern, :comment_pattern

        def files(pattern) = @file_pattern = pattern
        def comment(pattern) = @comment_pattern = pattern

        def inherited(plugin)
          super
          plugin.files(file_pattern)
          plugin.comment(comment_pattern)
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
- exercise: plugin-step-dialects
  cause: "The lookup through superclass does not stop at Plugin, so a plugin with no files pattern ends up asking Object."
  code: |
    class Plugin
      class << self
        def file_pattern = @file_pattern || superclass.file_pattern
        def comment_pattern = @comment_pattern || superclass.comment_pattern

        def files(pattern) = @file_pattern = pattern
        def comment(pattern) = @comment_pattern = pattern
      end

      def accepts?(path)
        pattern = self.class.file_pattern
        !pattern.nil? && pattern.match?(File.basename(path))
      end

      def comments(text)
        text.scan(self.class.comment_pattern).flatten.map(&:strip)
      end
    end
- exercise: plugin-step-broken-files
  cause: "The snapshot is the same array as Plugin.all and not a copy, so the rollback removes nothing."
  code: |
    module Scanner
      def self.load_plugins(folder)
        failed = []
        Dir[File.join(folder, "*.rb")].each do |path|
          before = Plugin.all
          begin
            load path
          rescue StandardError, ScriptError
            Plugin.all.replace(before)
            failed << path
          end
        end
        failed
      end
    end
- exercise: plugin-step-broken-files
  cause: "A bare rescue catches only StandardError, so a SyntaxError or LoadError still stops the loading."
  code: |
    module Scanner
      def self.load_plugins(folder)
        Dir[File.join(folder, "*.rb")].reject { |file| try_load(file) }
      end

      def self.try_load(file)
        count = Plugin.all.size
        load file
        true
      rescue => e
        Plugin.all.pop while Plugin.all.size > count
        false
      end
    end
- exercise: calculator-step-table
  cause: "The name is turned into a symbol when stored but not when looked up, so run with a string fails."
  code: |
    class Calculator
      def initialize
        @operations = {}
      end

      def operation(name, &body)
        @operations[name.to_sym] = body
      end

      def run(name, *numbers)
        body = @operations.fetch(name)
        if body.arity >= 0 && body.arity != numbers.size
          raise ArgumentError, "expected #{body.arity} numbers, got #{numbers.size}"
        end

        body.call(*numbers)
      end
    end
- exercise: calculator-step-table
  cause: "The count is compared with the arity even when that is negative, so a block with a splat is always refused."
  code: |
    class Calculator
      def operation(name, &body)
        operations[name.to_s] = body
      end

      def run(name, *numbers)
        op = operations.fetch(name.to_s)
        raise ArgumentError, "wrong number of arguments" if numbers.length != op.arity

        op.call(*numbers)
      end

      private

      def operations = @operations ||= {}
    end
- exercise: calculator-step-methods
  cause: "The method is defined on the class, so every calculator gains it."
  code: |
    class Calculator
      def operation(name, &body)
        raise ArgumentError, "#{name} is already defined" if respond_to?(name)

        self.class.define_method(name, &body)
      end
    end
- exercise: calculator-step-methods
  cause: "The body is wrapped in a *args block with instance_exec, so the method does not count its arguments."
  code: |
    class Calculator
      def operation(name, &body)
        if public_methods.include?(name.to_sym)
          raise ArgumentError, "name is taken"
        end

        define_singleton_method(name) do |*args|
          instance_exec(*args, &body)
        end
      end
    end
- exercise: calculator-repair-raise
  cause: "It switches to fail, which is another private method that an operation can hide in the same way."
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
- exercise: calculator-repair-raise
  cause: "It assumes send reaches the private Kernel raise, but send finds the calculator's own raise first."
  code: |
    class Calculator
      def operation(name, &body)
        if respond_to?(name)
          send(:raise, ArgumentError, "name is taken")
        end

        define_singleton_method(name, &body)
      end
    end

    calc = Calculator.new
    calc.operation(:raise) { |base, power| base**power }
    p calc.raise(2, 10)
- exercise: calculator-step-block
  cause: "It always uses instance_eval, so a block with one parameter gets the calculator but loses its own self."
  code: |
    class Calculator
      def initialize(&definitions)
        instance_eval(&definitions) if block_given?
      end

      def constant(name, value)
        operation(name) { value }
      end
    end
- exercise: calculator-step-block
  cause: "constant defines its method directly, skipping the check for taken names."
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
- exercise: calculator-step-file
  cause: "from_file returns the value of instance_eval, the file's last expression, instead of the calculator."
  code: |
    class Calculator
      def self.from_file(path)
        new.instance_eval(File.read(path), path, 1)
      end
    end
- exercise: calculator-step-file
  cause: "It passes __LINE__ of the Ruby source as the starting line, so the lines reported for the file are shifted."
  code: |
    class Calculator
      def self.from_file(path)
        calculator = new
        source = File.read(path)
        calculator.instance_eval(source, path, __LINE__)
        calculator
      end
    end
- exercise: builder-step-buffer
  cause: "The block's value is appended to the document instead of being ignored."
  code: |
    class Html
      def initialize
        @buffer = String.new
      end

      def text!(content)
        @buffer << content.to_s
      end

      def tag!(name, content = nil)
        text!("<#{name}>")
        text!(content) unless content.nil?
        text!(yield) if block_given?
        text!("</#{name}>")
      end

      def to_s
        @buffer.dup
      end
    end
- exercise: builder-step-buffer
  cause: "Content is appended with << without to_s, so an integer becomes a character and other objects raise."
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

      def to_s
        @out.dup
      end
    end
- exercise: builder-repair-paragraph
  cause: "It uses remove_method, which cannot remove methods that Html only inherits from Kernel."
  code: |
    class Html
      remove_method :p, :select
    end

    puts Html.build { form { p "Choose one" } }
- exercise: builder-repair-paragraph
  cause: "The hand-written p and select do not pass their block on to tag!."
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
- exercise: builder-step-attributes
  cause: "Underscores are replaced with sub, so only the first one in a name becomes a hyphen."
  code: |
    class Html
      def tag!(name, content = nil, **attributes)
        @out << "<#{name}"
        attributes.each do |key, value|
          next unless value

          key = key.to_s.sub("_", "-")
          @out << (value == true ? " #{key}" : " #{key}=\"#{value}\"")
        end
        @out << ">"
        return if VOID.include?(name)

        text!(content)
        yield if block_given?
        @out << "</#{name}>"
      end
    end
- exercise: builder-step-attributes
  cause: "A void tag returns before its attributes are written, so img and input lose them."
  code: |
    class Html
      def tag!(name, content = nil, **attrs)
        return @out << "<#{name}>" if VOID.include?(name)

        parts = attrs.filter_map do |key, value|
          label = key.to_s.tr("_", "-")
          case value
          when true then " #{label}"
          when false, nil then nil
          else %( #{label}="#{value}")
          end
        end
        @out << "<#{name}#{parts.join}>"
        text!(content)
        yield if block_given?
        @out << "</#{name}>"
      end
    end
- exercise: builder-step-escaping
  cause: "The value is escaped into a string before it is compared with true, so checked: true is written with a value."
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
- exercise: builder-step-escaping
  cause: "Only text is escaped; attribute values are still written as they come."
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
- exercise: builder-step-helpers
  cause: "The owner is asked with respond_to? without true, so its private helpers are not found."
  code: |
    class Html
      TAGS.each do |name|
        define_method(name) do |content = nil, **attributes, &block|
          tag!(name, content, **attributes, &block)
        end
      end

      def self.build(&page)
        new(page.binding.receiver).tap { it.instance_eval(&page) }.to_s
      end

      def method_missing(name, ...)
        return super unless @owner.respond_to?(name)

        @owner.send(name, ...)
      end

      def respond_to_missing?(name, include_private = false)
        @owner.respond_to?(name) || super
      end
    end
- exercise: builder-step-helpers
  cause: "method_missing forwards only *args and the block, so keywords reach the owner as a positional hash."
  code: |
    class Html
      def self.build(&page)
        owner = eval("self", page.binding)
        html = new(owner)
        html.instance_eval(&page)
        html.to_s
      end

      TAGS.each do |tag|
        define_method(tag) { |*args, **attrs, &block| tag!(tag, *args, **attrs, &block) }
      end

      def method_missing(name, *args, &block)
        if @owner.respond_to?(name, true)
          @owner.send(name, *args, &block)
        else
          super
        end
      end

      def respond_to_missing?(name, include_private = false)
        @owner.respond_to?(name, true) || super
      end
    end
- exercise: care-declare-settings
  cause: "The reader is defined directly on the class, so an override replaces it and super finds nothing."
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
- exercise: care-declare-settings
  cause: "The fallback chain uses ||, so a default of false counts as no default and raises KeyError."
  code: |
    class Settings
      def initialize(env) = @env = env

      def self.setting(name, default: nil)
        readers = Module.new
        readers.define_method(name) do
          @env[name.to_s.upcase] || default || raise(KeyError, "#{name.upcase} is not set")
        end
        include readers
      end
    end
- exercise: care-settings-help
  cause: "declared is memoised, so a setting that a parent gains later does not show up."
  code: |
    class Settings
      def self.declared
        @declared ||= self == Settings ? own : superclass.declared.merge(own)
      end

      def self.help
        declared.map do |name, entry|
          note = entry[:default].nil? ? "required" : "default #{entry[:default]}"
          "#{name.upcase}: #{entry[:about]} (#{note})"
        end
      end
    end
- exercise: care-settings-help
  cause: "The ancestors are merged nearest first without reversing, so the order is backwards and a parent's entry wins."
  code: |
    class Settings
      def self.declared
        ancestors
          .select { |ancestor| ancestor.respond_to?(:own) }
          .map(&:own)
          .reduce({}, :merge)
      end

      def self.help
        declared.map do |name, info|
          if info[:default].nil?
            "#{name.to_s.upcase}: #{info[:about]} (required)"
          else
            "#{name.to_s.upcase}: #{info[:about]} (default #{info[:default]})"
          end
        end
      end
    end
- exercise: care-refuse-bad-names
  cause: "The taken-name check asks the subclass instead of Settings, so redeclaring a parent's setting is refused."
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless name.match?(/\A[a-z][a-z0-9_]*\z/)
          raise ArgumentError, "#{name} is not a valid setting name", caller
        end
        if method_defined?(name) || private_method_defined?(name)
          raise ArgumentError, "#{name} is already a method", caller
        end

        own[name] = { about:, default: }
        readers.define_method(name) { read(name) }
      end
    end
- exercise: care-refuse-bad-names
  cause: "The raise is in a helper that uses plain caller, so the backtrace starts inside setting and not at its caller."
  code: |
    class Settings
      NAME = /\A[a-z][a-z0-9_]*\z/

      def self.setting(name, about, default: nil)
        check_name!(name)
        own[name] = { about:, default: }
        readers.define_method(name) { read(name) }
      end

      def self.check_name!(name)
        taken = Settings.instance_methods + Settings.private_instance_methods
        return if NAME.match?(name) && !taken.include?(name.to_sym)

        raise ArgumentError, "bad setting name: #{name}", caller
      end
    end
- exercise: care-reader-source-location
  cause: "It passes __FILE__ and __LINE__ to module_eval, which name the macro's own code and not the setting call."
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless usable?(name)
          raise ArgumentError, "cannot name a setting #{name}", caller
        end

        own[name] = { about:, default: }
        readers.module_eval <<~RUBY, __FILE__, __LINE__ + 1
          def #{name} = read(:#{name})
        RUBY
      end
    end
- exercise: care-reader-source-location
  cause: "The generated method spans several lines, so the backtrace names the line after the setting call."
  code: |
    class Settings
      def self.setting(name, about, default: nil)
        unless usable?(name)
          raise ArgumentError, "cannot name a setting #{name}", caller
        end

        own[name] = { about:, default: }
        location = caller_locations(1, 1).first
        readers.module_eval(<<~RUBY, location.path, location.lineno)
          def #{name}
            read(:#{name})
          end
        RUBY
      end
    end
- exercise: care-test-the-macro
  cause: "The override is tested in a subclass of the declaring class, where super works even for a flat macro."
  code: |
    def sound?(base)
      app = Class.new(base) { setting :port }
      return false unless app.new.port == "PORT"
      return false if Class.new(base).new.respond_to?(:port)

      begin
        app.new.never_declared
        return false
      rescue NoMethodError
      end

      child = Class.new(app) do
        def port = "#{super}!"
      end
      child.new.port == "PORT!"
    rescue NoMethodError
      false
    end
- exercise: care-test-the-macro
  cause: "Undeclared names are tested with respond_to? instead of being called, so a greedy method_missing goes unnoticed."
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
- exercise: care-replace-with-plain-ruby
  cause: "It reads the nil default as a real default, so a missing host returns nil instead of raising KeyError."
  code: |
    class Mail
      def initialize(env) = @env = env

      def host = @env.fetch("MAIL_HOST", nil)
      def port = Integer(@env.fetch("MAIL_PORT", "25"))
      def tls = @env.fetch("MAIL_TLS", "no") == "yes"
    end
- exercise: care-replace-with-plain-ruby
  cause: "The values are all read in initialize, so a missing host raises from new and not from the reader."
  code: |
    class Mail
      attr_reader :host, :port, :tls

      def initialize(env)
        @host = env.fetch("MAIL_HOST")
        @port = Integer(env.fetch("MAIL_PORT", "25"))
        @tls = env.fetch("MAIL_TLS", "no") == "yes"
      end
    end
