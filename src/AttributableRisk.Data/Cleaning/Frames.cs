namespace AttributableRisk;

/// <summary>
/// From a source's raw rows to a frame. Totals and incomplete rows are left out, and notes count them.
/// </summary>
internal static class Frames
{
    /// <summary>Below this many rows, starting threads or vector code costs more than it saves.</summary>
    public const int ManyRows = 100_000;

    public static Frame Read(DataSource source, Request request, bool keepMissing = false)
    {
        source.Options.Cancellation.ThrowIfCancellationRequested();
        if (source.ReadClean(request) is Frame clean)
        {
            return clean;
        }

        Reading reading = source.Read(request);
        var rows = new RawRows([.. reading.Batches]);
        var steps = new StepNotes(rows.Batches);
        if (rows.Length == 0 && !(request.AllowsNoRowsLeft && steps.LostAny))
        {
            throw steps.LostAny ? NoRowsLeft(steps, request) : NoRows(source);
        }

        List<string> notes = [.. reading.Notes.OfType<string>()];
        foreach (IGrouping<ReadPlan, Batch> part in rows.Batches.GroupBy(batch => batch.Plan))
        {
            notes.AddRange(Totals.Remove([.. part]));
        }

        Variable[] columns = InterpretColumns(rows, request.Keys.Length, notes);
        ColumnPlan[] plans = [.. rows.Batches.Select(batch => batch.Plan).Distinct().SelectMany(plan => plan.Stored)];
        DecimalMarks.CheckConsistent(plans);
        notes.AddRange(DecimalMarks.Notes(plans));
        notes.AddRange(plans.SelectMany(plan => plan.Notes()).Distinct());
        notes.AddRange(steps.Sentences(hasCounts: request.Count is not null));

        List<RowAmounts>? amounts = rows.Amounts();
        var frame = new Frame(columns, rows.Length)
        {
            Counts = amounts?.Select(row => row.Kind == RowKind.Totals ? 0 : row.Count).ToArray(),
            Place = rows.Place,
            Origin = new(source.Origin, Line: request.Grouped || source.GivesOnlyCells ? null : rows.Line),
            Notes = notes,
            Exclusions = steps.Exclusions,
        };
        if (request.Time is not null)
        {
            frame = frame with { Times = [.. amounts!.Select(row => row.Time)] };
        }

        if (keepMissing)
        {
            return frame;
        }

        notes.AddRange(SuspectLayout.OfAmounts(source, request));
        frame = IncompleteRows.Remove(frame, amounts, request, notes);
        notes.AddRange(SuspectValues.Notes(frame, onePersonARow: !request.HasAmounts));
        notes.AddRange(SuspectLayout.OfOutcome(frame, request));
        notes.AddRange(frame.Columns.Select(CodingNotes.Of).OfType<string>());
        return frame;
    }

    private static Variable[] InterpretColumns(RawRows rows, int count, List<string> notes)
    {
        var columns = new Variable[count];
        var remarks = new string?[count][];
        void Interpret(int key)
        {
            RawColumn[] parts = Array.ConvertAll(rows.Batches, batch => batch.Keys[key]);
            ColumnLabels labels = LabelledColumns.Reconcile(parts);
            var interpreter = new ColumnInterpreter(parts, rows.Place);
            columns[key] = LabelledColumns.Apply(interpreter.Interpret(), labels, out string? onLabels);
            remarks[key] = [interpreter.Note, onLabels];
        }

        if (rows.Length >= ManyRows)
        {
            Work.InParallel(count, Interpret);
        }
        else
        {
            for (int key = 0; key < count; key++)
            {
                Interpret(key);
            }
        }

        notes.AddRange(remarks.SelectMany(ofColumn => ofColumn).OfType<string>());
        return columns;
    }

    private static InvalidDataException NoRowsLeft(StepNotes steps, Request request) =>
        new($"No row is left. {string.Join(' ', steps.Sentences(request.Count is not null))} Check the conditions.");

    private static InvalidDataException NoRows(DataSource source) =>
        new(
            $"There are no rows of data in {source.Name}. Check that it is the right one, "
                + "and that the column names come first."
        );
}
