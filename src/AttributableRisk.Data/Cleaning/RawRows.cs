namespace AttributableRisk;

/// <summary>Batches laid end to end, so that a row has one number.</summary>
internal sealed class RawRows
{
    /// <summary>More than any one part of merged data has.</summary>
    private const long LinesInPart = 1L << 40;

    // The first row of each batch, then the total.
    private readonly int[] starts;

    public RawRows(Batch[] batches)
    {
        Batches = batches;
        starts = new int[batches.Length + 1];
        for (int index = 0; index < batches.Length; index++)
        {
            starts[index + 1] = starts[index] + batches[index].Length;
        }
    }

    public Batch[] Batches { get; }

    public int Length => starts[^1];

    public string Place(int row)
    {
        int index = BatchOf(row);
        return Batches[index].Place(row - starts[index]);
    }

    /// <summary>A number that is the row's own in any read of the same data.</summary>
    public long Line(int row)
    {
        int index = BatchOf(row);
        return Batches[index].Plan.Part * LinesInPart + Batches[index].Line(row - starts[index]);
    }

    /// <summary>Each row's amounts; null where every row is one person.</summary>
    public List<RowAmounts>? Amounts()
    {
        if (Batches.All(batch => batch.Amounts.Count == 0))
        {
            return null;
        }

        static IEnumerable<RowAmounts> Of(Batch batch) =>
            batch.Amounts.Count > 0 ? batch.Amounts : Enumerable.Repeat(RowAmounts.OnePerson, batch.Length);

        return Batches is [Batch only] ? only.Amounts : [.. Batches.SelectMany(Of)];
    }

    private int BatchOf(int row)
    {
        int found = Array.BinarySearch(starts, row);
        int index = found < 0 ? ~found - 1 : found;
        while (Batches[index].Length == 0)
        {
            index++;
        }

        return index;
    }
}
