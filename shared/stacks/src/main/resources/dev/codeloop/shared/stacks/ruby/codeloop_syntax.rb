# Compiles the files that a list names, without running them, and prints each syntax error as a compiler would.
exit unless defined?(RubyVM::InstructionSequence)

broken = File.readlines(ARGV[0], chomp: true, encoding: "UTF-8").count do |path|
  RubyVM::InstructionSequence.compile_file(path)
  false
rescue SyntaxError => e
  said = e.message.dup.force_encoding("UTF-8").scrub
  line, message = said.match(/:(\d+): (.*)/)&.captures
  # From Ruby 3.4 on, the first line only announces the errors, which follow under an excerpt.
  puts "#{path}:#{line || 1}: error: #{said[/^ +\| +\^~* (.+)/, 1] || message || said.lines.first}"
  true
end
exit broken.zero?
