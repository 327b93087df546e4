using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>A request resolved against one source: where its columns are, and what a row's amounts come to.</summary>
internal sealed class ReadPlan
{
    private readonly string timeIsCalled;

    /// <param name="source">The table.</param>
    /// <param name="request">What is wanted of it.</param>
    /// <param name="place">Words a line's number for a message.</param>
    /// <param name="numbers">Each column's number reader, where the source has detected decimal marks.</param>
    public ReadPlan(
        DataSource source,
        Request request,
        Func<long, string> place,
        Func<int, NumberReader>? numbers = null
    )
    {
        ReadOptions options = source.Options;
        if (options.DecimalMark is char mark and not ('.' or ','))
        {
            throw new ArgumentException($"DecimalMark is {Show.Quoted(mark.ToString())}, but it must be '.' or ','.");
        }

        numbers ??= _ => new(options.DecimalMark, pointByDefault: true);
        IReadOnlyList<string> codes = request.Missing ?? options.Missing;
        ColumnPlan StoredColumn(string name, bool isAmount) => new(source, name, numbers, codes, isAmount);
        bool IsAmount(string name) =>
            request.Columns.Skip(request.Keys.Length).Any(amount => Spelling.Key(amount) == Spelling.Key(name));
        Steps = request.Steps is null ? null : new(request.Steps, source, name => StoredColumn(name, IsAmount(name)));

        ColumnPlan Column(string name, bool isAmount) => Steps?.AddOutput(name) ?? StoredColumn(name, isAmount);
        Keys = Array.ConvertAll(request.Keys, name => Column(name, isAmount: false));
        Count = request.Count is null ? null : Column(request.Count, isAmount: true);
        Time = request.Time is null ? null : Column(request.Time, isAmount: true);
        TableColumns = [.. source.Columns, .. Steps?.Outputs.Select(output => output.Name) ?? []];
        Grouped = request.Grouped;
        timeIsCalled = request.TimeIsCalled;
        Place = place;
        DropsAnyTotals = options.TotalsRow == true;
        if (HasAmounts && options.TotalsRow != false)
        {
            int searched = Math.Min(TotalLabels.ColumnsSearched, source.Columns.Count);
            LabelColumns = [.. Enumerable.Range(0, searched).Union(StoredKeys.Select(key => key.Index))];
        }
    }

    /// <summary>The names of all the table's columns, used or not.</summary>
    public IReadOnlyList<string> TableColumns { get; }

    public ColumnPlan[] Keys { get; }

    public ColumnPlan? Count { get; }

    public ColumnPlan? Time { get; }

    /// <summary>The count and the time, or whichever of them there is.</summary>
    public IEnumerable<ColumnPlan> Amounts => new[] { Count, Time }.OfType<ColumnPlan>();

    /// <summary>Among merged data, a number that only this part has.</summary>
    public long Part { get; set; }

    /// <summary>Null where there are none.</summary>
    public StepPlan? Steps { get; }

    /// <summary>The table's own columns that tell rows apart: keys, and those that the steps read.</summary>
    public IEnumerable<ColumnPlan> StoredKeys => Keys.Where(key => !key.IsDerived).Concat(Steps?.Inputs ?? []);

    /// <summary>All of the table's own columns that are read.</summary>
    public IEnumerable<ColumnPlan> Stored => StoredKeys.Concat(Amounts.Where(amount => !amount.IsDerived));

    public bool HasAmounts => Count is not null || Time is not null;

    /// <summary>Where a row may be labelled as a total: also in columns that the analysis does not use.</summary>
    public int[] LabelColumns { get; } = [];

    public bool Grouped { get; }

    /// <summary>Whether rows labelled as totals are left out even if they do not add up.</summary>
    public bool DropsAnyTotals { get; }

    /// <summary>
    /// Whether rows labelled as totals that do not add up are data, with a note. In a database, which seldom holds
    /// totals, Total is more often a category; in a file it is a mistake, and is refused.
    /// </summary>
    public bool KeepsUnevenTotals { get; init; }

    public Func<long, string> Place { get; set; }

    /// <summary>For one thread; null where there are no steps.</summary>
    public StepRunner? NewStepRunner() => Steps is null ? null : new(this, Steps);

    /// <summary>A row's people and their total person-time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowAmounts Measure<TRow>(scoped ref TRow row, long line)
        where TRow : IRow, allows ref struct
    {
        double people = Count is null ? 1 : ReadAmount(Count, row[Count.Index], line);
        double timeEach = Time is null ? 0 : ReadAmount(Time, row[Time.Index], line);
        if (double.IsNaN(people))
        {
            return new(RowKind.MissingCount, Rows: 1, Count: 0, Time: 0);
        }

        if (double.IsNaN(timeEach))
        {
            return new(RowKind.MissingTime, Rows: 1, people, Time: 0);
        }

        return new(KindByLabels(ref row), Rows: 1, people, timeEach * people);
    }

    /// <summary>Data, or totals if a label says so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowKind KindByLabels<TRow>(scoped ref TRow row)
        where TRow : IRow, allows ref struct
    {
        RowKind kind = RowKind.Data;
        foreach (int column in LabelColumns)
        {
            kind = TotalLabels.Judge(row.Label(column), kind);
        }

        return kind;
    }

    /// <summary>A count or a time; NaN where it is missing.</summary>
    private double ReadAmount(ColumnPlan column, ReadOnlySpan<char> text, long line)
    {
        if (!column.Numbers.TryRead(text, out double value))
        {
            return MissingOrRefused(column, text.ToString(), line);
        }

        if (column.IsMissing(value))
        {
            return double.NaN;
        }

        if (value < 0)
        {
            throw BadAmount(column, Show.Exact(value), line, "cannot be negative.");
        }

        if (column == Count && value != Math.Floor(value))
        {
            const string Rule = "is a whole number. Survey weights belong in a regression model (weight, --weight).";
            throw BadAmount(column, Show.Exact(value), line, Rule);
        }

        return value;
    }

    private double MissingOrRefused(ColumnPlan column, string text, long line)
    {
        if (column.IsMissing(text))
        {
            return double.NaN;
        }

        if (WrittenNumber.IsAmbiguous(text))
        {
            throw NumberReader.Ambiguous(column.Name, text, Place(line));
        }

        throw BadAmount(column, text, line, "is a number.");
    }

    private InvalidDataException BadAmount(ColumnPlan column, string value, long line, string rule)
    {
        string amount = column == Count ? "count" : timeIsCalled;
        return new(
            $"Column {Show.Quoted(column.Name)} has {Show.Quoted(value)} at {Place(line)}, but a {amount} {rule} "
                + Advice.CorrectOrDeclare
        );
    }
}
