module CodeLoop
  # Records one run of Minitest, beside the project's own reporters.
  class MinitestReporter
    attr_accessor :io

    def initialize(journal)
      @journal = journal
      @unfinished = 0
      @io = $stdout
    end

    def start; end

    def prerecord(_suite, _name)
      @unfinished += 1
    end

    def record(result)
      @unfinished -= 1
      file, line = result.source_location
      error = result.failure unless result.skipped?
      error = error.error if error.is_a?(::Minitest::UnexpectedError)
      @journal.test(
        suite: result.class_name, name: result.name, file: file, line: line, seconds: result.time, error: error,
        status: result.skipped? ? "skipped" : error ? "failed" : "passed",
        select: [CodeLoop.relative(file), "-n", result.name]
      )
    end

    def report
      @journal.gap("Minitest was interrupted") if @unfinished > 0
      @journal.finish
    end

    def passed?
      true
    end
  end

  module MinitestPlugins
    # Minitest starts when the process ends, and would take an early exit for the end of loading.
    def run(*)
      @codeloop_exit = $!
      super
    end

    # Ours comes after all plugins, since some of them replace the reporters, and one of them focuses.
    def init_plugins(options)
      journal = Journal.claim("Minitest")
      super
      return unless journal

      journal.check_exit(@codeloop_exit)
      narrowing = options[:filter] || options[:include]
      if !FILTER.empty?
        options[:filter] = options[:include] = "/#{FILTER}/"
      elsif narrowing
        journal.gap("the focus or name filter #{narrowing} keeps other tests from running")
      end
      reporter << MinitestReporter.new(journal)
    end
  end
end
