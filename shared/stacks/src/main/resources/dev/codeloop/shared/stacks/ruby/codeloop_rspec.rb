module CodeLoop
  # Records one run of RSpec, beside the project's own formatters.
  class RSpecRun
    class << self
      attr_accessor :current
    end

    attr_reader :configuration

    def initialize(journal, configuration, world)
      @journal = journal
      @configuration = configuration
      @world = world
      @expected = 0
      @finished = 0
    end

    def notify(event, notification)
      case event
      when :start then start(notification.count)
      when :example_passed then record(notification.example, "passed")
      when :example_pending then record(notification.example, "skipped")
      when :example_failed then record(notification.example, "failed", notification.example.exception)
      end
    end

    # A file that does not load, or a hook that fails outside any example.
    def error_outside(error, context)
      return if error.is_a?(SystemExit)

      file = context[/while loading (\S.*?\.rb)\b/, 1] || CodeLoop.test_file_in(error)
      @journal.test(file: file, name: file ? nil : context, status: "failed", error: error, select: file && [file])
    end

    def finish
      @journal.gap("RSpec stopped after #{@finished} of #{@expected} examples") if @finished < @expected
      @journal.finish
    end

    private

    def start(count)
      @expected = count
      @journal.gap("a dry run executes no example") if configuration.dry_run?
      return unless count < @world.all_examples.size

      @journal.gap("--only-failures leaves examples out") if configuration.only_failures?
      focused = configuration.inclusion_filter.rules.key?(:focus) && @world.all_examples.find { |it| it.metadata[:focus] }
      @journal.gap("the focused example at #{focused.location} keeps others from running") if focused
    end

    def record(example, status, error = nil)
      @finished += 1
      error = error.all_exceptions.first while error.respond_to?(:all_exceptions) && error.all_exceptions.any?
      facts = example.metadata
      @journal.test(
        suite: CodeLoop.relative(facts[:rerun_file_path]).delete_prefix("./"), name: example.full_description,
        file: facts[:absolute_file_path], line: facts[:line_number], status: status, error: error,
        seconds: example.execution_result.run_time, retried: facts[:retry_attempts].to_i > 0, select: [example.id]
      )
    end
  end

  # The user's own option files live outside the tree, so they would narrow a run that passes for a whole one.
  module RSpecPersonalOptions
    NARROWING = %i[inclusion_filter exclusion_filter full_description pattern exclude_pattern default_path].freeze

    private

    %i[global_options local_options].each do |source|
      define_method(source) do
        ENV.key?(Journal::FOLDER) ? super().reject { |key, _| NARROWING.include?(key) } : super()
      end
    end
  end

  module RSpecRunner
    def run(*)
      journal = Journal.claim("RSpec")
      return super unless journal

      recording = RSpecRun.current = RSpecRun.new(journal, @configuration, @world)
      @configuration.full_description = FILTER unless FILTER.empty?
      super.tap { recording.finish }
    end
  end

  # Examples that run RSpec themselves give it another configuration, and are left alone.
  module RSpecReporter
    def notify(event, notification)
      codeloop_run&.notify(event, notification)
      super
    end

    def notify_non_example_exception(error, context)
      codeloop_run&.error_outside(error, context)
      super
    end

    private

    def codeloop_run
      RSpecRun.current if RSpecRun.current&.configuration.equal?(@configuration)
    end
  end
end
