package io.lagwise.engine.spark;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What a Parquet file's footer says, where Spark loses it or stops at it. */
record ParquetSchema(List<Type> fields) {
    static ParquetSchema of(Path file, Configuration hadoop) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop))) {
            return new ParquetSchema(reader.getFileMetaData().getSchema().getFields());
        }
    }

    /** The columns of numbers, text and stamps. Given these, Spark does not look at the others. */
    StructType plain() {
        StructType schema = new StructType();
        for (Type field : fields) {
            DataType type = field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)
                    ? type(field.asPrimitiveType())
                    : null;
            schema = type == null ? schema : schema.add(field.getName(), type);
        }
        return schema;
    }

    private static @Nullable DataType type(PrimitiveType field) {
        LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
        if (logical instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            return inNanoseconds(field)
                    ? DataTypes.LongType
                    : stamp.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType;
        }
        if (logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return decimal.getPrecision() > 38
                    ? null
                    : DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale());
        }
        if (logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
                && !whole.isSigned()
                && whole.getBitWidth() > 16) {
            return whole.getBitWidth() == 32 ? DataTypes.LongType : DataTypes.createDecimalType(20, 0);
        }
        if (logical != null && !(logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation)) {
            return logical.equals(LogicalTypeAnnotation.dateType())
                    ? DataTypes.DateType
                    : logical.equals(LogicalTypeAnnotation.stringType())
                                    || logical.equals(LogicalTypeAnnotation.enumType())
                            ? DataTypes.StringType
                            : null;
        }
        return switch (field.getPrimitiveTypeName()) {
            case BOOLEAN -> DataTypes.BooleanType;
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case INT96 -> DataTypes.TimestampType;
            case FLOAT -> DataTypes.FloatType;
            case DOUBLE -> DataTypes.DoubleType;
            default -> null;
        };
    }

    private static boolean inNanoseconds(Type field) {
        return field.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp
                && stamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS;
    }

    /** Gives stamps in nanoseconds, which Spark reads as whole numbers, their type again: instants, or a local clock. */
    Dataset<Row> withStamps(Dataset<Row> frame) {
        Dataset<Row> typed = frame;
        for (Type field : fields) {
            if (inNanoseconds(field)
                    && frame.schema().apply(field.getName()).dataType().equals(DataTypes.LongType)) {
                boolean instants = ((LogicalTypeAnnotation.TimestampLogicalTypeAnnotation)
                                field.getLogicalTypeAnnotation())
                        .isAdjustedToUTC();
                Column micros =
                        functions.call_function("div", functions.col(quoted(field.getName())), functions.lit(1000L));
                typed = typed.withColumn(
                        field.getName(), instants ? functions.timestamp_micros(micros) : local(micros));
            }
        }
        return typed;
    }

    private static Column local(Column micros) {
        Column day = functions
                .call_function("div", micros, functions.lit(86_400_000_000L))
                .cast(DataTypes.IntegerType);
        Column seconds = micros.mod(86_400_000_000L)
                .cast(DataTypes.createDecimalType(12, 0))
                .multiply(new BigDecimal("0.000001"));
        return functions
                .lit(LocalDate.EPOCH.atStartOfDay())
                .plus(functions.make_dt_interval(day, functions.lit(0), functions.lit(0), seconds));
    }

    static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }
}
