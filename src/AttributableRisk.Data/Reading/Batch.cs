using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>What a row stands for: source rows, people and person-time.</summary>
internal readonly record struct RowAmounts(RowKind Kind, double Rows, double Count, double Time);

/// <summary>A run of rows from one source, before their text is interpreted.</summary>
internal sealed class Batch(ReadPlan plan)
{
    private readonly List<(int Row, long Line)> lines = [];
    private long nextLine = -1;

    public ReadPlan Plan { get; } = plan;

    public RawColumn[] Keys { get; } = Array.ConvertAll(plan.Keys, key => new RawColumn(key));

    /// <summary>Empty where every row is one person.</summary>
    public List<RowAmounts> Amounts { get; } = [];

    public int Length => Keys[0].Length;

    public string Place(int row)
    {
        var (first, line) = lines.Count == 0 ? (0, 1) : lines.FindLast(run => run.Row <= row);
        return Plan.Place(line + row - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<TRow>(scoped ref TRow row, long line)
        where TRow : IRow, allows ref struct
    {
        NoteLine(line);
        if (Plan.HasAmounts)
        {
            Amounts.Add(new(Plan.Measure(ref row, line, out double count, out double time), 1, count, time));
        }

        foreach (RawColumn key in Keys)
        {
            key.Add(row[key.Plan.Index]);
        }
    }

    public void Add(string[] keys, RowAmounts amounts, long line)
    {
        NoteLine(line);
        Amounts.Add(amounts);
        for (int key = 0; key < Keys.Length; key++)
        {
            Keys[key].Add(keys[key]);
        }
    }

    // Lines mostly run on, so only the jumps are kept.
    private void NoteLine(long line)
    {
        if (line != nextLine)
        {
            lines.Add((Length, line));
        }

        nextLine = line + 1;
    }
}
