using System.Data.Common;
using Microsoft.Data.Analysis;

namespace AttributableRisk;

/// <summary>
/// Rows to analyse, one a person or with a column of counts. Each analysis reads only the columns that it needs, leaves
/// out rows where one is missing (empty, NA or a full stop), and notes that and whatever else was detected. Names and
/// values match in any letter case.
/// </summary>
public sealed partial class StudyData : Result
{
    internal StudyData(DataSource source, DataDesign? design = null)
    {
        Source = source;
        Design = design ?? DataDesign.None;
    }

    /// <summary>The column names.</summary>
    public IReadOnlyList<string> Columns => Source.Columns;

    internal DataSource Source { get; }

    private DataDesign Design { get; }

    /// <summary>
    /// A file of delimited text (gzipped or not), Excel, Parquet, Stata (.dta), SPSS (.sav, .zsav) or SAS transport
    /// (.xpt), told apart by their contents.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// The file is damaged or ambiguous; the message says where, and what to do.
    /// </exception>
    public static StudyData Read(string path, ReadOptions? options = null)
    {
        DataSource source = InputFile.At(path).Source(options);

        // Two reads of one unchanged file are of the same people.
        var file = new FileInfo(path);
        source.Origin = (file.FullName, file.Length, file.LastWriteTimeUtc, options?.Sheet);
        return new(source);
    }

    /// <summary>The same from a stream, such as standard input. It is read to its end and left open.</summary>
    public static StudyData From(Stream stream, ReadOptions? options = null) =>
        new(InputFile.Copy(stream, "the input").Source(options));

    /// <summary>A data frame. Null and NaN are missing.</summary>
    public static StudyData From(DataFrame frame, ReadOptions? options = null) =>
        new(new DataFrameSource(frame, options) { Origin = frame });

    /// <summary>The rows of a data reader, copied into memory. For a large table, pass the connection.</summary>
    public static StudyData From(DbDataReader reader, ReadOptions? options = null) =>
        new(new ReaderSource(reader, SqlEngine.Behind(reader), options));

    /// <summary>
    /// A table, or a query, in any ADO.NET database. Each analysis sends one GROUP BY and brings back only the cells.
    /// </summary>
    /// <param name="connection">An open connection is left open; a closed one is opened for each query.</param>
    /// <param name="table">The table's name; a full stop separates a schema.</param>
    /// <param name="query">SQL that is used as written, in place of a table.</param>
    /// <param name="dialect">How names are quoted; by default, as the provider does.</param>
    /// <param name="options">Missing codes, a timeout, a transaction and a way to cancel.</param>
    public static StudyData From(
        DbConnection connection,
        string? table = null,
        string? query = null,
        SqlDialect? dialect = null,
        ReadOptions? options = null
    ) => new(new DatabaseSource(connection, table, query, dialect, options) { Origin = (connection, table, query) });

    /// <summary>
    /// Partitions or sites as one table. They may be of any kind, cells included, and their columns in any order.
    /// A column that only some parts have is kept. It shows as missing in the others, and an analysis that needs it is
    /// refused.
    /// </summary>
    public static StudyData Merge(params StudyData[] parts)
    {
        if (parts.Length == 0)
        {
            throw new ArgumentException("parts is empty. Give at least one.", nameof(parts));
        }

        if (Array.Exists(parts, part => part.Design.DescribesSampling || part.Design.Imputation is not null))
        {
            throw new ArgumentException(
                "A part is a survey, or imputed. Merge first, and then describe the design of the whole.",
                nameof(parts)
            );
        }

        return new(new MergedSource(Array.ConvertAll(parts, part => part.Source)));
    }

    /// <summary>
    /// The named columns, or all, as a frame of doubles and strings with null for missing. A database gives its
    /// distinct rows, so it is refused.
    /// </summary>
    public DataFrame ToDataFrame(params string[] columns)
    {
        Frame frame = Load(columns);
        if (frame.Counts is not null)
        {
            throw new InvalidOperationException(
                "A database is only asked for cells, not for rows. "
                    + "Run your own SELECT and pass its reader to StudyData.From."
            );
        }

        return DataFrameExtensions.From(frame);
    }

    /// <summary>Each column's kind, values and missing rows. It reads the whole table.</summary>
    public override Report ToReport() => DataReport.Of(Load([]), Source.Name);

    /// <summary>The named columns, or all that have a name, with their missing values.</summary>
    private Frame Load(string[] columns)
    {
        string[] wanted = columns.Length > 0 ? columns : [.. Columns.Where(name => name.Length > 0)];
        return Frames.Read(Source, new(wanted) { TakesAbsentAsMissing = true }, keepMissing: true);
    }
}
