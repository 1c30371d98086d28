package org.mateq.io;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mateq.io.MatShape.Kind;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** One variable of a MAT v7.3 file. HDF5 lists dimensions in reverse, so its rows are MATLAB's columns. */
record Mat73Array(Node node, MatShape shape) {
    /** jHDF reads into one buffer, which cannot pass 2 GB. */
    private static final long SLAB_BYTES = 1 << 28;

    static Mat73Array of(Node node) throws IOException {
        Attribute type = node.getAttribute("MATLAB_class");
        String name = type == null ? "" : String.valueOf(type.getData()).trim();
        Kind kind = switch (name) {
            case "cell" -> Kind.CELL;
            case "struct" -> Kind.STRUCT;
            case "char" -> Kind.TEXT;
            default -> name.matches("double|single|logical|u?int\\d+|canonical empty") ? Kind.DENSE : Kind.OBJECT;
        };
        if (node instanceof Dataset data) {
            boolean empty = node.getAttribute("MATLAB_empty") != null;
            return new Mat73Array(
                    node, new MatShape(kind, empty ? sizeOfEmpty(data) : sizeOf(data), data.isCompound()));
        }
        Group group = (Group) node;
        Attribute rows = node.getAttribute("MATLAB_sparse");
        if (kind == Kind.DENSE && rows != null) {
            List<Long> size = List.of(
                    ((Number) rows.getData()).longValue(),
                    group.getDatasetByPath("jc").getSize() - 1);
            boolean complex = group.getChildren().get("data") instanceof Dataset data && data.isCompound();
            return new Mat73Array(node, new MatShape(Kind.SPARSE, size, complex));
        }
        List<Long> size = group.getChildren().values().stream()
                .filter(Mat73Array::isFieldOfArray)
                .map(field -> sizeOf((Dataset) field))
                .findFirst()
                .orElse(List.of(1L, 1L));
        return new Mat73Array(node, new MatShape(kind == Kind.STRUCT ? kind : Kind.OBJECT, size, false));
    }

    /** A field of a struct array is a list of references, which a cell array's class alone tells apart. */
    static boolean isFieldOfArray(Node field) {
        return !field.isLink()
                && field instanceof Dataset data
                && data.getDataType() instanceof Reference
                && field.getAttribute("MATLAB_class") == null;
    }

    private static List<Long> sizeOf(Dataset data) {
        List<Long> size =
                Arrays.stream(data.getDimensionsAsLong()).boxed().toList().reversed();
        return size.size() >= 2 ? size : List.of(data.getSize(), 1L);
    }

    /** An empty array holds its own size. */
    private static List<Long> sizeOfEmpty(Dataset data) throws IOException {
        double[] size =
                data.getSize() <= MatShape.MOST_DIMENSIONS ? valuesOf(data).reals() : new double[0];
        if (size.length < 2 || Arrays.stream(size).noneMatch(length -> length == 0)) {
            throw new FileFormatException("the size of an empty array is damaged");
        }
        return Arrays.stream(size).mapToObj(length -> (long) length).toList();
    }

    boolean isEmpty() {
        return node.getAttribute("MATLAB_empty") != null;
    }

    StoredMatrix read() throws IOException {
        shape.requireReadable();
        if (node instanceof Dataset data) {
            return isEmpty()
                    ? Matrix.zeros(shape.rows(), shape.columns())
                    : valuesOf(data).byColumns(shape.rows(), shape.columns());
        }
        return CompressedColumns.toMatrix(
                shape.rows(), shape.columns(), part("jc").reals(), part("ir").reals(), part("data"));
    }

    /** One of the arrays of a sparse matrix, which leaves out those that have no entries. */
    private Values part(String name) throws IOException {
        Node part = ((Group) node).getChildren().get(name);
        return part instanceof Dataset data && !part.isLink() ? valuesOf(data) : Values.zeros(0, false);
    }

    private static Values valuesOf(Dataset data) throws IOException {
        Damage.requireSize(1, 1, (double) data.getSize(), data.isCompound() ? 48 : 16);
        DataType part = partOf(data.getDataType());
        NumberType type = typeOf(part);
        var order = ((OrderedDataType) part).getByteOrder();
        Values values = Values.zeros((int) data.getSize(), data.isCompound());
        DatasetBase bytes = (DatasetBase) data;
        int filled = 0;
        if (data.getSizeInBytes() > SLAB_BYTES) {
            int[] extent = data.getDimensions();
            int length = extent[0];
            int step = (int) Math.max(1, SLAB_BYTES * length / data.getSizeInBytes());
            for (long[] start = new long[extent.length]; start[0] < length; start[0] += step) {
                extent = extent.clone();
                extent[0] = (int) Math.min(step, length - start[0]);
                filled = values.decode(
                        filled, bytes.getSliceDataBuffer(start, extent).order(order), type);
            }
        } else if (values.size() > 0) {
            filled = values.decode(0, bytes.getDataBuffer().order(order), type);
        }
        if (filled < values.size()) {
            throw new FileFormatException("it has " + filled + " of its " + values.size() + " entries");
        }
        return values;
    }

    /** The type of each part of a complex entry, or of a real entry. */
    private static DataType partOf(DataType entry) throws FileFormatException {
        if (!(entry instanceof CompoundDataType compound)) {
            return entry;
        }
        var members = compound.getMembers();
        DataType part = members.getFirst().getDataType();
        if (members.size() != 2
                || !members.getFirst().getName().equals("real")
                || entry.getSize() != 2 * part.getSize()) {
            throw new FileFormatException("its entries are neither real nor complex");
        }
        return part;
    }

    private static NumberType typeOf(DataType type) throws FileFormatException {
        char kind = switch (type) {
            case FloatingPoint _ -> 'f';
            case FixedPoint whole -> whole.isSigned() ? 'i' : 'u';
            default -> '?';
        };
        return NumberType.of(kind, type.getSize())
                .orElseThrow(() -> new FileFormatException("its entries are not numbers"));
    }
}
