package org.mateq.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Lists a zip archive of NumPy arrays, in which the arrays of SciPy's sparse layout count as one matrix. */
final class NpzReader {
    static final String SUFFIX = ".npy";

    private final Path path;
    private final Set<String> keys = new LinkedHashSet<>();

    NpzReader(Path path) throws IOException {
        this.path = path;
        try (ZipFile zip = archive()) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
                throw new FileFormatException("this is a spreadsheet or another office document; save it as CSV");
            }
            zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(SUFFIX))
                    .forEach(name -> keys.add(name.substring(0, name.length() - SUFFIX.length())));
            if (keys.isEmpty() && zip.size() > 0) {
                throw new FileFormatException("this zip archive holds no NumPy arrays; unpack it first");
            }
        }
    }

    static boolean recognizes(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    }

    List<Variable> variables() throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (String key : keys) {
            String prefix = key.substring(0, key.lastIndexOf('.') + 1);
            if (!isSparse(prefix)) {
                variables.add(NpyArray.variable(path, key, () -> open(key)));
            } else if (key.equals(prefix + "format")) {
                variables.add(new ScipySparse(this, prefix).variable(path, nameOfSparse(prefix)));
            }
        }
        return variables;
    }

    private boolean isSparse(String prefix) throws IOException {
        return has(prefix + "format")
                && has(prefix + "shape")
                && has(prefix + "data")
                && header(prefix + "format").isText();
    }

    private String nameOfSparse(String prefix) throws IOException {
        if (!prefix.isEmpty()) {
            return prefix.substring(0, prefix.length() - 1);
        }
        return has("name") && header("name").isText() ? text("name") : Variable.nameOf(path);
    }

    boolean has(String key) {
        return keys.contains(key);
    }

    NpyArray header(String key) throws IOException {
        return NpyArray.header(() -> open(key));
    }

    Values values(String key) throws IOException {
        return header(key).values(() -> open(key));
    }

    String text(String key) throws IOException {
        return header(key).text(() -> open(key));
    }

    private ZipFile archive() throws IOException {
        return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }

    private InputStream open(String key) throws IOException {
        ZipFile zip = archive();
        try {
            ZipEntry entry = zip.getEntry(key + SUFFIX);
            if (entry == null) {
                throw new FileFormatException("the array " + key + " is missing");
            }
            return new Member(zip, entry);
        } catch (IOException failure) {
            zip.close();
            throw failure;
        }
    }

    /** The bytes of one entry. ZipFile itself never compares the checksum. */
    private static final class Member extends FilterInputStream {
        private final ZipFile zip;
        private final long checksum;

        Member(ZipFile zip, ZipEntry entry) throws IOException {
            super(new CheckedInputStream(zip.getInputStream(entry), new CRC32()));
            this.zip = zip;
            checksum = entry.getCrc();
        }

        @Override
        public int read() throws IOException {
            return verified(in.read());
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            return verified(in.read(bytes, from, length));
        }

        private int verified(int result) throws ZipException {
            if (result < 0 && ((CheckedInputStream) in).getChecksum().getValue() != checksum) {
                throw new ZipException("checksum");
            }
            return result;
        }

        @Override
        public void close() throws IOException {
            zip.close();
        }
    }
}
