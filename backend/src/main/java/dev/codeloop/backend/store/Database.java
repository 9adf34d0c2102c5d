package dev.codeloop.backend.store;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;

/** H2 or PostgreSQL, migrated to this version. A statement joins the transaction that its thread is in. */
public final class Database implements AutoCloseable {
    private final HikariDataSource pool;
    private final Jdbi jdbi;

    private Database(HikariDataSource pool) {
        this.pool = pool;
        // The default message includes the statement's arguments, such as hashes and e-mail addresses.
        this.jdbi = Jdbi.create(pool)
                .configure(
                        StatementExceptions.class,
                        errors -> errors.setMessageRendering(StatementExceptions.MessageRendering.NONE));
    }

    public static Database open(Settings settings) {
        var pool = connect(settings);
        try {
            // By default Flyway also ignores migrations newer than this build, and an old server would then write to a
            // newer schema.
            Flyway.configure()
                    .dataSource(pool)
                    .ignoreMigrationPatterns("*:pending")
                    .load()
                    .migrate();
            return new Database(pool);
        } catch (FlywayException e) {
            pool.close();
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "the database cannot be used by this version: "
                            + Texts.clip(String.valueOf(e.getMessage()).replaceAll("\\s+", " "), 300),
                    "it must be empty, or CodeLoop's own from this version or an earlier one");
        }
    }

    private static HikariDataSource connect(Settings settings) {
        var config = new HikariConfig();
        var url = settings.database();
        if (url == null) {
            if (settings.dataDir().toString().contains(";"))
                throw new Problem(
                        Problem.Code.BAD_CONFIG, "CODELOOP_DATA_DIR has a semicolon", "choose a path with none");
            // With a write delay, a commit that was acknowledged could be lost with the process.
            config.setJdbcUrl(
                    "jdbc:h2:file:" + settings.dataDir().resolve("codeloop")
                            + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;WRITE_DELAY=0;LOCK_TIMEOUT=10000;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0");
        } else {
            config.setJdbcUrl(url.jdbc());
            config.setUsername(url.user());
            config.setPassword(url.password());
            config.addDataSourceProperty("socketTimeout", "120");
        }
        config.setConnectionTimeout(5000);
        config.setMinimumIdle(2);
        try {
            return new HikariDataSource(config);
        } catch (RuntimeException e) {
            var cause = requireNonNullElse(e.getCause(), e);
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "could not open " + (url == null ? "the database in " + settings.dataDir() : url) + ": "
                            + (cause instanceof java.sql.SQLException
                                            && !String.valueOf(cause.getMessage())
                                                    .contains("suitable driver")
                                    ? Texts.firstLine(String.valueOf(cause.getMessage()))
                                    : "the address is not valid"),
                    url == null
                            ? "only one process can use it; stop the other, or use PostgreSQL"
                            : "check DATABASE_URL, and that the server is up");
        }
    }

    /** @return how many rows it touched */
    public int update(String sql, @Nullable Object... arguments) {
        return jdbi.withHandle(handle -> handle.execute(sql, arguments));
    }

    /** @param type a record whose components are named as the columns are, or a plain value */
    public <T> List<T> list(Class<T> type, String sql, @Nullable Object... arguments) {
        return jdbi.withHandle(handle -> {
            var query = handle.select(sql, arguments);
            return (type.isRecord() ? query.map(ConstructorMapper.of(type)) : query.mapTo(type)).list();
        });
    }

    public <T> Optional<T> first(Class<T> type, String sql, @Nullable Object... arguments) {
        return list(type, sql, arguments).stream().findFirst();
    }

    public <T> T inTransaction(Supplier<T> work) {
        return jdbi.inTransaction(handle -> work.get());
    }

    public static String newId() {
        return UUID.randomUUID().toString();
    }

    @Override
    public void close() {
        pool.close();
    }
}
