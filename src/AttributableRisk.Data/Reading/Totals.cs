namespace AttributableRisk;

/// <summary>Rows of totals under a table of counts. Read as data they would count everyone twice.</summary>
internal static class Totals
{
    /// <summary>Blanks one source's totals, after checking that they are totals.</summary>
    public static IEnumerable<string> Remove(Batch[] batches)
    {
        ReadPlan plan = batches[0].Plan;
        if (!plan.HasAmounts)
        {
            return [];
        }

        double Size(RowAmounts row) => plan.Count is null ? row.Time : row.Count;
        double data = batches.SelectMany(batch => batch.Amounts).Where(row => row.Kind != RowKind.Totals).Sum(Size);
        var totals = batches.SelectMany(batch => Enumerable.Range(0, batch.Amounts.Count).Where(row => batch.Amounts[row].Kind == RowKind.Totals).Select(row => (Batch: batch, Row: row))).ToList();
        if (totals.Count == 0)
        {
            return [];
        }

        // Subtotals and a grand total each add up to the whole once.
        double sum = totals.Sum(total => Size(total.Batch.Amounts[total.Row])), times = Math.Round(sum / data);
        string place = totals[0].Batch.Place(totals[0].Row), column = Show.Quoted((plan.Count ?? plan.Time)!.Name);
        if (!plan.DropsAnyTotals && !(times >= 1 && Math.Abs(sum - (times * data)) <= (plan.Count is null ? 1e-4 * sum : 0)))
        {
            throw new InvalidDataException($"The row at {place} is labelled as a total, but such rows give {Show.Count(sum)} in column {column} and the others add up to {Show.Count(data)}. Correct the table, or say whether they are totals (ReadOptions.TotalsRow, --totals true or false).");
        }

        foreach (var (batch, row) in totals)
        {
            Array.ForEach(batch.Keys, key => key.Values[row] = double.NaN);
        }

        return [$"{Show.Count(totals.Sum(total => total.Batch.Amounts[total.Row].Rows), "row")} of totals (from {place}) had to be left out, so that nobody is counted twice."];
    }
}
