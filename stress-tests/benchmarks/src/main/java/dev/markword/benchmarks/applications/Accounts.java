package dev.markword.benchmarks.applications;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.Random;
import org.apache.derby.jdbc.EmbeddedDriver;

/** Fills a table of a database in memory, then runs transactions that each update one row and read another. */
final class Accounts {
    private static final int ROWS = 5_000;
    private static final int TRANSACTIONS = 10_000;

    private Accounts() {}

    static long onH2() throws SQLException {
        try (Connection connection = new org.h2.Driver().connect("jdbc:h2:mem:accounts", new Properties())) {
            return run(connection);
        }
    }

    static long onDerby() throws SQLException {
        try (Connection connection =
                new EmbeddedDriver().connect("jdbc:derby:memory:accounts;create=true", new Properties())) {
            return run(connection);
        }
    }

    private static long run(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.execute("create table accounts (id int primary key, holder varchar(20), balance bigint)");
            fill(connection);
            long seen = transact(connection);
            statement.execute("drop table accounts");
            connection.commit();
            return seen;
        }
    }

    private static void fill(Connection connection) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("insert into accounts values (?, ?, 0)")) {
            for (int id = 0; id < ROWS; id++) {
                insert.setInt(1, id);
                insert.setString(2, Integer.toHexString(id));
                insert.executeUpdate();
            }
        }
        connection.commit();
    }

    private static long transact(Connection connection) throws SQLException {
        Random random = new Random(1);
        long seen = 0;
        try (PreparedStatement pay =
                        connection.prepareStatement("update accounts set balance = balance + ? where id = ?");
                PreparedStatement ask = connection.prepareStatement("select balance from accounts where id = ?")) {
            for (int i = 0; i < TRANSACTIONS; i++) {
                pay.setInt(1, random.nextInt(100));
                pay.setInt(2, random.nextInt(ROWS));
                pay.executeUpdate();
                ask.setInt(1, random.nextInt(ROWS));
                try (ResultSet row = ask.executeQuery()) {
                    row.next();
                    seen += row.getLong(1);
                }
                connection.commit();
            }
        }
        return seen;
    }
}
