package org.mateq.io;

import java.util.List;

/** What a variable of a MAT file is, whichever version holds it, and how far its members are listed. */
record MatShape(Kind kind, List<Long> dimensions, boolean complex) {
    static final int MOST_DIMENSIONS = 64;

    /** A struct or cell array with more members than this is listed, but not taken apart. */
    static final int MOST_MEMBERS = 100_000;

    private static final int DEEPEST = 32;

    enum Kind {
        DENSE,
        SPARSE,
        CELL,
        STRUCT,
        TEXT,
        OBJECT
    }

    static boolean mayDescend(int depth, int listed) {
        return depth < DEEPEST && listed <= 10 * MOST_MEMBERS;
    }

    boolean hasFewMembers(int fields) {
        return elements() * Math.max(1, fields) <= MOST_MEMBERS;
    }

    /** How a field of one element of a struct is indexed. */
    String field(int element, String name) {
        return (elements() == 1 ? "" : "(" + element + ")") + "." + name;
    }

    double elements() {
        return dimensions.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    boolean isMatrix() {
        return (kind == Kind.DENSE || kind == Kind.SPARSE)
                && dimensions.stream().skip(2).allMatch(size -> size == 1);
    }

    void requireReadable() throws FileFormatException {
        Damage.requireSize(
                dimensions.get(0), dimensions.get(1), kind == Kind.SPARSE ? 0 : elements(), complex ? 48 : 16);
    }

    int rows() {
        return dimensions.get(0).intValue();
    }

    int columns() {
        return dimensions.get(1).intValue();
    }

    String description() {
        if (isMatrix()) {
            return Variable.describe(dimensions.get(0), dimensions.get(1), complex, kind == Kind.SPARSE);
        }
        return switch (kind) {
            case CELL -> Variable.describe(dimensions, "cell array");
            case STRUCT -> Variable.describe(dimensions, "struct");
            case DENSE, SPARSE -> Variable.describe(dimensions, "array");
            case TEXT -> "text";
            case OBJECT -> "a MATLAB object";
        };
    }
}
