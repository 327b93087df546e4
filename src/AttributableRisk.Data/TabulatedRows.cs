namespace AttributableRisk;

/// <summary>
/// A table of counts as an analysis of rows. The table was summed as it was read, so to compare it with another
/// analysis the rows are read again, one by one.
/// </summary>
/// <param name="data">The same for all analyses of one file, frame or table.</param>
/// <param name="readRows">Gives each row's cell; null where the rows cannot be had, or are no longer the same.</param>
internal sealed class TabulatedRows(object? data, Func<TabulatedRows.Rows?> readRows) : RowAnalysis(data)
{
    private readonly Lazy<Rows?> rows = new(readRows);

    /// <summary>
    /// A person's influence is the slope in their own cell's count. With y events it is √y times that.
    /// </summary>
    public override RowInfluences? Influences(SourceTerm[] terms)
    {
        if (rows.Value is not { Frame.Origin.Line: Func<int, long> lineOf } read)
        {
            return null;
        }

        Dictionary<int, double> slopes = terms.ToDictionary(term => term.Source.Cell, term => term.Slope);
        RowInfluence InfluenceOf(int cell, int row) =>
            new(lineOf(row), read.Frame.Count(row), slopes.GetValueOrDefault(cell) * Math.Sqrt(read.Events?[row] ?? 1));

        bool countsEvents = read.Events is not null && Overdispersion.HasSeveralEvents(read.Events);
        return new([.. read.Cells.Select(InfluenceOf).Where(row => row.People > 0)])
        {
            CountedEvents = countsEvents ? Spelling.Key(read.Frame.Columns[0].Name) : null,
        };
    }

    /// <summary>Each row's cell, and in a person-time study its events.</summary>
    internal sealed record Rows(Frame Frame, int[] Cells, double[]? Events);
}
