package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.account.Accounts;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;

/** The entry point of {@code codeloop-server.jar}. */
public final class Main {
    private static final String USAGE = """
            Usage: java -jar codeloop-server.jar                      serve, as the environment's variables say
                   java -jar codeloop-server.jar set-password EMAIL   make an account or reset one; the password is read from stdin""";

    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        try {
            if (arguments.length == 0) serve(Settings.of(Environment.system()));
            else if (arguments.length == 2 && arguments[0].equals("set-password"))
                setPassword(Settings.of(Environment.system()), arguments[1]);
            else if (arguments[0].matches("-h|--help|help")) System.out.println(USAGE);
            else if (arguments[0].equals("--version")) System.out.println("codeloop-server " + CodeLoopBuild.VERSION);
            else fail(new Problem(Problem.Code.BAD_USAGE, "these arguments are not known", "see --help"));
        } catch (Problem problem) {
            fail(problem);
        } catch (Refusal refusal) {
            fail(refusal.problem());
        }
    }

    private static void serve(Settings settings) {
        var server = new Server(settings, Clock.systemUTC());
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        if (settings.local())
            System.err.println("Local mode: whoever can reach this server can use it, with any cl_test_ key.");
        System.out.println("CodeLoop's team server is at " + server.url());
    }

    // JDK 22 to 24 return a console even with no terminal, but it reads stdin all the same.
    @SuppressWarnings("SystemConsoleNull")
    private static void setPassword(Settings settings, String email) {
        Server.prepareDataFolder(settings);
        try (var database = Database.open(settings)) {
            var console = System.console();
            var password = console == null
                    ? new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine()
                    : Optional.ofNullable(console.readPassword("Password: "))
                            .map(String::new)
                            .orElse(null);
            new Accounts(database, Clock.systemUTC()).setPassword(email, requireNonNullElse(password, ""));
            System.out.println("The password of " + Accounts.normal(email) + " is set.");
        } catch (IOException e) {
            throw Problem.io("read", Path.of("stdin"), e);
        }
    }

    private static void fail(Problem problem) {
        System.err.println(ErrorResult.of(problem).describe());
        System.exit(ExitCode.BAD_INPUT.code());
    }
}
