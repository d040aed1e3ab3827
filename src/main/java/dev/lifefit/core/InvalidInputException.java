package dev.lifefit.core;

/** Bad input or a bad option. The message is for the user: it names the cause and the fix. */
@Supported
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
