package dev.lifefit.core.fit;

/** How a message tells of an exception that nothing foresaw, so that a job can count such fits and warn of them. */
public final class Unexpected {
    private static final String MARK = "unexpected error: ";

    private Unexpected() {}

    public static String message(Throwable error) {
        return MARK + error;
    }

    public static boolean isIn(String message) {
        return message.contains(MARK);
    }
}
