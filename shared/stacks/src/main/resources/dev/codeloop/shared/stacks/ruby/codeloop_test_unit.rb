module CodeLoop
  # Records one run of test-unit, which gives a test's faults before it says that the test is over.
  class TestUnitRun
    def initialize(journal)
      @journal = journal
      @faults = []
    end

    def fault(fault)
      @faults << fault
    end

    def record(test)
      file, line = test.respond_to?(test.method_name) ? test.method(test.method_name).source_location : nil
      excused = @faults.any? { |fault| %w[Omission Pending].include?(fault.label) }
      failure = take_failure
      @journal.test(
        suite: test.class.name, name: test.local_name, file: file, line: line, seconds: test.elapsed_time,
        status: failure ? "failed" : excused ? "skipped" : "passed", failure: failure,
        select: file && [CodeLoop.relative(file), "-n", test.method_name]
      )
    end

    # A fault in a class's startup or shutdown belongs to no test.
    def record_leftovers(name)
      failure = take_failure
      @journal.test(suite: name, status: "failed", failure: failure) if failure
    end

    private

    def take_failure
      fault = @faults.slice!(0..-1).find { |candidate| %w[Failure Error].include?(candidate.label) }
      return unless fault

      type = fault.respond_to?(:exception) ? fault.exception.class.name : "AssertionFailedError"
      { type: type, message: fault.message, trace: Array(fault.location).map { |frame| CodeLoop.text(frame) }.join("\n") }
    end
  end

  module TestUnitMediator
    def run
      journal = Journal.claim("test-unit")
      return super unless journal

      recording = TestUnitRun.new(journal)
      add_listener(::Test::Unit::TestResult::FAULT) { |fault| recording.fault(fault) }
      add_listener(::Test::Unit::TestCase::FINISHED_OBJECT) { |test| recording.record(test) }
      add_listener(::Test::Unit::TestSuite::FINISHED) { |name| recording.record_leftovers(name) }
      super.tap { journal.finish }
    end
  end

  module TestUnitFilter
    def run
      filters << ->(test) { test.name.match?(FILTER) } if !FILTER.empty? && ENV.key?(Journal::FOLDER)
      super
    end
  end
end
