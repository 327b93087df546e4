using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>A run of rows from one source, before their text is interpreted.</summary>
internal sealed class Batch(ReadPlan plan)
{
    // Lines mostly run on, so only the jumps are kept.
    private readonly List<(int Row, long Line)> jumps = [];
    private long nextLine = -1;

    public ReadPlan Plan { get; } = plan;

    public RawColumn[] Keys { get; } = Array.ConvertAll(plan.Keys, key => new RawColumn(key));

    /// <summary>Empty where every row is one person.</summary>
    public List<RowAmounts> Amounts { get; } = [];

    /// <summary>What applied the steps to its rows, and knows of those that went.</summary>
    public List<StepRunner> StepRunners { get; } = [];

    public int Length => Keys[0].Length;

    /// <summary>Where a row came from, such as "line 12".</summary>
    public string Place(int row) => Plan.Place(Line(row));

    public long Line(int row)
    {
        if (jumps.Count == 0)
        {
            return row + 1L;
        }

        // No jump has this line, so the search gives the complement of the position of the first jump after the row.
        var (jumpRow, jumpLine) = jumps[~jumps.BinarySearch((row, long.MaxValue)) - 1];
        return jumpLine + row - jumpRow;
    }

    public void Reserve(int rows)
    {
        foreach (RawColumn key in Keys)
        {
            key.Reserve(rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<TRow>(scoped ref TRow row, long line)
        where TRow : IRow, allows ref struct
    {
        if (Plan.Steps is null)
        {
            AddAsItIs(ref row, line);
            return;
        }

        if (StepRunners.Count == 0)
        {
            StepRunners.Add(Plan.NewStepRunner()!);
        }

        StepRunner steps = StepRunners[0];
        if (steps.Keeps(ref row, line))
        {
            var prepared = new PreparedRow<TRow>(row, steps);
            AddAsItIs(ref prepared, line);
        }
        else
        {
            steps.CountOut(ref row, line);
        }
    }

    /// <summary>Fills an empty batch a column at a time, with rows that are on consecutive lines.</summary>
    public void Fill(long firstLine, int rows, Action<RawColumn> fillColumn)
    {
        Reserve(rows);
        NoteLine(firstLine);
        Array.ForEach(Keys, fillColumn);
    }

    /// <summary>Adds a cell, which stands for all the rows that have these keys.</summary>
    public void Add(string[] keys, RowAmounts amounts, long line)
    {
        NoteLine(line);
        Amounts.Add(amounts);
        for (int key = 0; key < Keys.Length; key++)
        {
            Keys[key].Add(keys[key]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddAsItIs<TRow>(scoped ref TRow row, long line)
        where TRow : IRow, allows ref struct
    {
        NoteLine(line);
        if (Plan.HasAmounts)
        {
            Amounts.Add(Plan.Measure(ref row, line));
        }

        foreach (RawColumn key in Keys)
        {
            key.Add(row[key.Plan.Index]);
        }
    }

    private void NoteLine(long line)
    {
        if (line != nextLine)
        {
            jumps.Add((Length, line));
        }

        nextLine = line + 1;
    }
}
