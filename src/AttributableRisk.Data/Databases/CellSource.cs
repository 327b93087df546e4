namespace AttributableRisk;

/// <summary>The columns that a <see cref="CellQuery"/> adds. Users keep such cells, so none of this changes.</summary>
internal static class CellColumns
{
    /// <summary>A <see cref="RowKind"/>, <see cref="AsWritten"/> or <see cref="Impossible"/>.</summary>
    public const string Status = "attrisk_status";
    public const string Rows = "attrisk_rows";
    public const string People = "attrisk_count";
    public const string PersonTime = "attrisk_time";

    /// <summary>Needed only where a status is <see cref="AsWritten"/>.</summary>
    public const string WrittenCount = "attrisk_written_count";
    public const string WrittenTime = "attrisk_written_time";

    /// <summary>An amount is text, so the sums mean nothing and each row has the written amounts.</summary>
    public const int AsWritten = 8;

    /// <summary>An amount is negative, or a count is not whole.</summary>
    public const int Impossible = 9;
}

/// <summary>The cells that came back from a <see cref="CellQuery"/>, standing in for its table.</summary>
internal sealed class CellSource(DataSource cells, string[] keys, string? count, string? time)
    : DataSource(cells.Options)
{
    /// <summary>How engines write NULL in an export.</summary>
    private static readonly string[] ExportedNulls = [@"\N", "NULL"];

    public override bool GivesOnlyCells => true;

    public override bool HasSummedAmounts => true;

    public override string Name => "the cells";

    public override IReadOnlyList<string> Columns { get; } =
    [.. keys.Append(count).Append(time).OfType<string>().Distinct()];

    public override Reading Read(Request request)
    {
        CheckSameAmounts(request);
        var plan = new ReadPlan(this, request, line => $"cell {line}") { KeepsUnevenTotals = true };
        CheckNoCodeIsSummed(plan);
        CheckNoStepReadsASum(plan);

        // A code such as 9 means missing in the keys and never in the sums, so the user's codes wait for our plan.
        string[] wanted = [.. plan.StoredKeys.Select(key => key.Name), .. AddedColumns()];
        Frame frame = Frames.Read(cells, new(wanted, Missing: ExportedNulls), keepMissing: true);
        var table = new CellTable(frame, plan);
        return new([plan.Steps is null ? AsTheyAre(table, plan) : Prepared(table, plan)], frame.Notes);
    }

    private static Batch AsTheyAre(CellTable table, ReadPlan plan)
    {
        var batch = new Batch(plan);
        for (int cell = 0; cell < table.Length; cell++)
        {
            batch.Add(table.Keys(cell), table.Amounts(cell), line: cell + 1);
        }

        return batch;
    }

    private static Batch Prepared(CellTable table, ReadPlan plan)
    {
        var tally = new Tally(plan);
        for (int cell = 0; cell < table.Length; cell++)
        {
            tally.Add(table.AsSummedRows(cell), line: cell + 1);
        }

        return Tally.Merge(plan, [tally]);
    }

    private void CheckNoStepReadsASum(ReadPlan plan)
    {
        bool IsSummed(ColumnPlan column) => column.IsDerived || !keys.Contains(Columns[column.Index]);

        bool readsASum = plan.Steps?.Inputs.Any(IsSummed) == true || plan.Amounts.Any(amount => amount.IsDerived);
        if (readsASum)
        {
            throw new ArgumentException(
                "A step uses or changes a column that the cells have summed. Put that step in the query itself."
            );
        }
    }

    private IEnumerable<string> AddedColumns()
    {
        List<string> added = [CellColumns.Status, CellColumns.Rows];
        if (count is not null)
        {
            added.Add(CellColumns.People);
        }

        if (time is not null)
        {
            added.Add(CellColumns.PersonTime);
        }

        string[] optional = [CellColumns.WrittenCount, CellColumns.WrittenTime];
        return added.Concat(optional.Where(name => cells.Matches(name).Length > 0));
    }

    private void CheckSameAmounts(Request request)
    {
        static bool IsSame(string? asked, string? summed) => Spelling.Key(asked ?? "") == Spelling.Key(summed ?? "");

        if (!IsSame(request.Count, count) || !IsSame(request.Time, time))
        {
            throw new ArgumentException(
                $"The cells were summed with count {Show.Quoted(count ?? "none")} and time "
                    + $"{Show.Quoted(time ?? "none")}. Pass the same to the analysis, or make another CellQuery."
            );
        }
    }

    private void CheckNoCodeIsSummed(ReadPlan plan)
    {
        foreach (string code in Options.Missing)
        {
            if (
                MissingCode.Parse(code).Column is string column
                && plan.Amounts.Any(amount => amount.Index == Find(column))
            )
            {
                throw new ArgumentException(
                    $"The missing code {Show.Quoted(code)} is for a column that the database sums. "
                        + "Turn it into NULL in the query."
                );
            }
        }
    }
}
