module CodeLoop
  FILTER = ENV["CODELOOP_TEST_FILTER"].to_s
  DIRECTORY = Dir.pwd

  # Valid UTF-8, whatever the locale and whatever bytes a test put in a message.
  def self.text(value)
    value.to_s.dup.force_encoding("UTF-8").scrub
  end

  def self.relative(file)
    text(file).delete_prefix("#{text(DIRECTORY)}/")
  end

  # The frames of an error, deepest first. A syntax error has its place in the message.
  def self.frames(error)
    [*(error.message.lines.first.to_s.chomp if error.is_a?(SyntaxError)), *error.backtrace].map { |line| text(line) }
  end

  # The test file that was being loaded when the error was raised, if any.
  def self.test_file_in(error)
    files = frames(error).map { |frame| frame[/\A(.+?\.rb):\d/, 1] }.compact
    files.reverse.find { |file| relative(file) =~ %r{\A(\./)?(test|spec)/} }
  end

  # One run of a test framework, an event a line. Each is written at once, so it outlives an exit or a crash.
  class Journal
    FOLDER = "CODELOOP_RUBY_REPORTS"
    TEXT_LIMIT = 30_000

    # The journal of the outermost run. Runs that its tests start get none.
    def self.claim(runner)
      folder = ENV.delete(FOLDER)
      folder && new(folder, runner)
    end

    def initialize(folder, runner)
      @folder = folder
      @runner = runner
      started = Process.clock_gettime(Process::CLOCK_MONOTONIC, :nanosecond)
      @file = File.open(File.join(folder, format("%020d-%d.jsonl", started, Process.pid)), "ab")
      @file.sync = true
    end

    def test(error: nil, **fields)
      failure = error && { type: error.class.name, message: error.message, trace: CodeLoop.frames(error).join("\n") }
      write({ event: "test", runner: @runner, failure: failure }.merge(fields))
    end

    # Says why the tests recorded are not all that there are.
    def gap(reason)
      write(event: "gap", reason: reason)
    end

    # Records a gap if the error is an exit in a test file.
    def check_exit(error)
      file = error.is_a?(SystemExit) && CodeLoop.test_file_in(error)
      gap("#{CodeLoop.relative(file)} exited while the tests were being loaded") if file
    end

    def finish
      write(event: "end")
      ENV[FOLDER] = @folder
    end

    private

    def write(event)
      @file.write("#{json(event)}\n")
    end

    def json(value)
      case value
      when Hash then "{#{value.compact.map { |key, item| "#{json(key)}:#{json(item)}" }.join(",")}}"
      when Array then "[#{value.map { |item| json(item) }.join(",")}]"
      when Integer, Float, true, false then value.to_s
      else %("#{CodeLoop.text(value)[0, TEXT_LIMIT].gsub(/["\\\x00-\x1f]/) { |char| format("\\u%04x", char.ord) }}")
      end
    end
  end
end
