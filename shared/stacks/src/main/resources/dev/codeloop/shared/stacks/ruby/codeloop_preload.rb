# Loaded through RUBYOPT into every Ruby of a step, so that it reaches the runner behind Bundler, Rake or Rails.
# It loads no library, since that would fix the library's version before Bundler has chosen one.
ENV.delete("CODELOOP_RUBY_UNSET").to_s.split.each { |name| ENV.delete(name) }

if ENV.key?("CODELOOP_RUBY_REPORTS")
  %w[journal rspec minitest test_unit].each { |name| require "codeloop_#{name}" }

  module CodeLoop
    HOOKS = {
      "RSpec::Core::ConfigurationOptions" => ->(target) { target.prepend(RSpecPersonalOptions) },
      "RSpec::Core::Runner" => ->(target) { target.prepend(RSpecRunner) },
      "RSpec::Core::Reporter" => ->(target) { target.prepend(RSpecReporter) },
      "Minitest" => ->(target) { target.singleton_class.prepend(MinitestPlugins) },
      "Test::Unit::AutoRunner" => ->(target) { target.prepend(TestUnitFilter) },
      "Test::Unit::UI::TestRunnerMediator" => ->(target) { target.prepend(TestUnitMediator) }
    }
    name_of = Module.instance_method(:name)
    TracePoint.trace(:class) { |point| HOOKS.delete(name_of.bind(point.self).call)&.call(point.self) }

    # Minitest and test-unit run nothing when a test file does not load, so the error is all there is to report.
    process = Process.pid
    at_exit do
      error = $!
      file = error && !error.is_a?(SystemExit) && Process.pid == process && CodeLoop.test_file_in(error)
      journal = file && Journal.claim("Ruby")
      if journal
        journal.test(file: file, status: "failed", error: error, select: [CodeLoop.relative(file)])
        journal.finish
      end
    end
  end
end
