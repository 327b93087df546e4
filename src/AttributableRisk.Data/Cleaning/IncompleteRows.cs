using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>Leaves out the rows that lack a value, and counts them by column.</summary>
internal sealed class IncompleteRows
{
    /// <summary>Past this share of them, the rest may well differ from the whole.</summary>
    private const double LargeShare = 0.1;

    private readonly SortedDictionary<string, double> rowsLacking = new(StringComparer.Ordinal);
    private readonly Request request;
    private readonly Variable[] columnsWithGaps;
    private double rowsLeftOut;
    private double peopleLeftOut;

    private IncompleteRows(Frame frame, Request request)
    {
        this.request = request;
        columnsWithGaps =
        [
            .. frame.Columns.Where(
                (column, key) => !request.MayBeMissing.Contains(request.Keys[key]) && HasGap(column)
            ),
        ];
    }

    private string RowsByColumn =>
        Show.List(rowsLacking.Select(item => $"{Show.Quoted(item.Key)} in {Show.Count(item.Value)}"));

    /// <summary>The frame's complete rows. Rows of totals go too; they have a note of their own.</summary>
    public static Frame Remove(Frame frame, List<RowAmounts>? amounts, Request request, List<string> notes)
    {
        var incomplete = new IncompleteRows(frame, request);
        bool amountsAreComplete = amounts is null || amounts.TrueForAll(row => row.Kind == RowKind.Data);
        if (incomplete.columnsWithGaps.Length == 0 && amountsAreComplete)
        {
            return frame;
        }

        List<int> kept = [];
        for (int row = 0; row < frame.Length; row++)
        {
            RowAmounts amount = amounts?[row] ?? RowAmounts.OnePerson;
            if (amount.Kind != RowKind.Totals && incomplete.Admit(row, amount))
            {
                kept.Add(row);
            }
        }

        if (kept.Count == 0)
        {
            throw incomplete.NoneComplete();
        }

        if (incomplete.rowsLeftOut > 0)
        {
            notes.Add(incomplete.Note());
        }

        double shareLost = incomplete.peopleLeftOut / (incomplete.peopleLeftOut + kept.Sum(frame.Count));
        if (shareLost > LargeShare)
        {
            notes.Add(ConsiderImputing(shareLost));
        }

        Frame complete = frame.Select([.. kept]);
        return complete with
        {
            Columns = Array.ConvertAll(complete.Columns, column => column.WithoutUnusedLevels()),
            LostIncompleteRows = incomplete.rowsLeftOut > 0,
        };
    }

    private static bool HasGap(Variable column) =>
        column.Values.Length < Frames.ManyRows
            ? Array.Exists(column.Values, double.IsNaN)
            : TensorPrimitives.IsNaNAny<double>(column.Values);

    /// <summary>Whether the row is complete. If not, it is counted against each column that it lacks.</summary>
    private bool Admit(int row, RowAmounts amount)
    {
        bool isComplete = amount.Kind == RowKind.Data;
        if (!isComplete)
        {
            Lacks(amount.Kind == RowKind.MissingCount ? request.Count! : request.Time!, amount);
        }

        foreach (Variable column in columnsWithGaps)
        {
            if (double.IsNaN(column.Values[row]))
            {
                Lacks(column.Name, amount);
                isComplete = false;
            }
        }

        if (!isComplete)
        {
            rowsLeftOut += amount.Rows;
            peopleLeftOut += amount.Count;
        }

        return isComplete;
    }

    private void Lacks(string column, RowAmounts amount) =>
        rowsLacking[column] = rowsLacking.GetValueOrDefault(column) + amount.Rows;

    private string Note()
    {
        string people = request.Count is null ? "" : $" ({Show.Count(peopleLeftOut, "person", "people")})";
        string were = rowsLeftOut == 1 ? "was" : "were";
        return $"{Show.Count(rowsLeftOut, "row")}{people} {were} left out for a missing value: {RowsByColumn}.";
    }

    private static string ConsiderImputing(double share) =>
        $"Missing values cost {Show.Percent(share, decimals: 0)} of the sample, and the rest may differ from it. "
        + "Consider imputing them, with R's mice or Stata's mi, and pooling with WithImputations (--imputation).";

    private InvalidDataException NoneComplete() =>
        rowsLacking.Count == 0
            ? new(
                "Only rows of totals are left. To analyse them, "
                    + "read them as data (ReadOptions.TotalsRow, --totals false)."
            )
            : new(
                $"No row is complete; values are missing for {RowsByColumn}. Check the columns and the missing codes."
            );
}
