package org.mateq.io;

import java.io.IOException;

/** A file is damaged, or is not of a kind that can be read or written. The message says where and why. */
public final class FileFormatException extends IOException {
    FileFormatException(String message) {
        super(message);
    }

    FileFormatException(String message, Throwable cause) {
        super(message, cause);
    }
}
