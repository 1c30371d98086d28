package org.mateq.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import org.mateq.BadInputException;
import org.mateq.ClusterException;

/**
 * Jobs and results as bytes, whichever serializer Spark is set to use. It is Java's serialization, with a {@link StandIn}
 * for each of mateq's public types, so that those need promise no serial form.
 */
final class Encoding {
    private Encoding() {}

    static byte[] encode(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Writer(bytes)) {
            out.writeObject(value);
        } catch (NotSerializableException local) {
            throw new BadInputException("a " + local.getMessage() + " cannot be sent to another process");
        } catch (IOException failure) {
            throw new ClusterException("cannot encode the work for Spark: " + failure, failure);
        }
        return bytes.toByteArray();
    }

    static Object decode(byte[] bytes) {
        try (ObjectInputStream in = new Reader(bytes)) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new ClusterException("every process needs the same jars, but one met " + failure, failure);
        }
    }

    private static final class Writer extends ObjectOutputStream {
        Writer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            return StandIn.of(value);
        }
    }

    private static final class Reader extends ObjectInputStream {
        Reader(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object value) {
            return value instanceof StandIn standIn ? standIn.original() : value;
        }

        /** An application's jars are known to the thread's loader, which may lie below that of this class. */
        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException elsewhere) {
                return super.resolveClass(type);
            }
        }
    }
}
