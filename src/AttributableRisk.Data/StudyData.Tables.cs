namespace AttributableRisk;

public sealed partial class StudyData
{
    /// <summary>A cohort study.</summary>
    /// <param name="outcome">The column that says who is a case.</param>
    /// <param name="exposure">The column that says who is exposed.</param>
    /// <param name="count">A column with the number of people in each row.</param>
    /// <param name="caseValue">The outcome's value for a case, unless it is 1, yes or true.</param>
    /// <param name="reference">The exposure's unexposed level, unless it is 0, no or false.</param>
    public CohortStudy Cohort(
        string outcome,
        string exposure,
        string? count = null,
        string? caseValue = null,
        string? reference = null
    )
    {
        Tabulation table = Tabulate(
            StudyDesign.Cohort,
            outcome,
            exposure,
            strata: [],
            count,
            time: null,
            caseValue,
            reference
        );
        return (CohortStudy)table.TwoByTwo();
    }

    /// <summary>An unmatched case-control study.</summary>
    /// <inheritdoc cref="Cohort" path="/param"/>
    public CaseControlStudy CaseControl(
        string outcome,
        string exposure,
        string? count = null,
        string? caseValue = null,
        string? reference = null
    )
    {
        Tabulation table = Tabulate(
            StudyDesign.CaseControl,
            outcome,
            exposure,
            strata: [],
            count,
            time: null,
            caseValue,
            reference
        );
        return (CaseControlStudy)table.TwoByTwo();
    }

    /// <summary>A cross-sectional study.</summary>
    /// <inheritdoc cref="Cohort" path="/param"/>
    public CrossSectionalStudy CrossSectional(
        string outcome,
        string exposure,
        string? count = null,
        string? caseValue = null,
        string? reference = null
    )
    {
        Tabulation table = Tabulate(
            StudyDesign.CrossSectional,
            outcome,
            exposure,
            strata: [],
            count,
            time: null,
            caseValue,
            reference
        );
        return (CrossSectionalStudy)table.TwoByTwo();
    }

    /// <summary>
    /// Cases over person-time. The outcome is each row's number of cases, or its yes or no; with a count, the time is
    /// that of one person.
    /// </summary>
    public PersonTimeStudy PersonTime(
        string outcome,
        string exposure,
        string time,
        string? count = null,
        string? caseValue = null,
        string? reference = null
    )
    {
        Tabulation table = Tabulate(
            StudyDesign.PersonTime,
            outcome,
            exposure,
            strata: [],
            count,
            time,
            caseValue,
            reference
        );
        return (PersonTimeStudy)table.TwoByTwo();
    }

    internal Tabulation Tabulate(
        StudyDesign design,
        string outcome,
        string exposure,
        string[] strata,
        string? count,
        string? time,
        string? caseValue,
        string? reference
    )
    {
        Lineage.CheckNoneIsMadeFrom(exposure, strata, Source);
        var request = new Request([outcome, exposure, .. strata], count, time);
        return Tabulated(Cells(design, request.Keys, count, time), request, frame =>
            new(
                design,
                frame,
                caseValue,
                Coding.Exposure(frame, frame.Columns[1], reference),
                strata: frame.Columns[2..]
            )
        );
    }

    /// <summary>
    /// A table of the cells, which can make itself again from the rows if it is compared with another analysis.
    /// </summary>
    private Tabulation Tabulated(Frame cells, Request ofRows, Func<Frame, Tabulation> tabulate)
    {
        Tabulation table = tabulate(cells);
        TabulatedRows.Rows? ReadRows() =>
            Source.GivesOnlyCells ? null : tabulate(Frames.Read(Source, ofRows)).RowsIfSameAs(table);
        table.Rows = new TabulatedRows(Source.Origin, ReadRows) { Conditions = Source.Conditions };
        return table;
    }

    /// <summary>A column of time is named for a person-time study, and for no other.</summary>
    private static void CheckTime(StudyDesign design, string? time)
    {
        if (design == StudyDesign.PersonTime && time is null)
        {
            throw new ArgumentException(TableErrors.NeedsTime, nameof(time));
        }

        if (design != StudyDesign.PersonTime && time is not null)
        {
            throw new ArgumentException(TableErrors.TakesNoTime(design), nameof(time));
        }
    }

    /// <summary>One row for each combination of the keys, with its people and their time.</summary>
    private Frame Cells(StudyDesign design, string[] keys, string? count, string? time)
    {
        CheckTime(design, time);
        var request = new Request(keys, count, time, Grouped: true);
        return WithTimesApart(ReadRoles(request), request);
    }

    /// <summary>
    /// Rows that were summed have lost their own person-times, which a test of overdispersion needs. So where rows have
    /// several events, they are read again, and summed only with those whose time is within a thousandth of theirs.
    /// </summary>
    private Frame WithTimesApart(Frame frame, Request request)
    {
        const string TimeBand = "\uE000 band of time";
        const double BandsPerLogUnit = 1000;

        bool wereSummed = (request.Grouped || Source.GivesOnlyCells) && frame.Counts?.Any(people => people > 1) == true;
        bool hasCounts = frame.Columns[0].Levels is null && Overdispersion.HasSeveralEvents(frame.Columns[0].Values);
        if (request.Time is null || !wereSummed || !hasCounts || Source.HasSummedAmounts)
        {
            return frame;
        }

        var time = new ColumnValue(Named(request.Time)!);
        var band = new OfOneNumber([time], amount =>
            amount > 0 ? Math.Round(BandsPerLogUnit * Math.Log(amount)) : double.MinValue
        );
        DataSource banded = PreparedSource.Of(Source, Preparation.Deriving(new(TimeBand, band)));
        Frame apart = Frames.Read(banded, request with { Keys = [.. request.Keys, TimeBand] });
        return apart with { Columns = apart.Columns[..^1], Notes = frame.Notes };
    }

    /// <summary>Reads columns that each play one role, for an analysis that counts the rows as they are.</summary>
    private Frame ReadRoles(Request request)
    {
        Design.CheckIsPlain();
        return ReadRolesOfAnyDesign(request);
    }

    private Frame ReadRolesOfAnyDesign(Request request)
    {
        string?[] names = [.. request.Keys, request.Count, request.Time];
        var repeated = names.OfType<string>().GroupBy(Source.Find).FirstOrDefault(roles => roles.Count() > 1);
        if (repeated is not null)
        {
            throw new ArgumentException(TableErrors.TwoRoles(repeated.First()));
        }

        Frame frame = Frames.Read(Source, request);
        string? onImputations = Design.IsOneImputation ? null : ImputationColumn.NoteIfIgnored(Source, frame);
        return onImputations is null ? frame : frame with { Notes = [onImputations, .. frame.Notes] };
    }

    private static class TableErrors
    {
        public const string NeedsTime = "A person-time study needs a column of person-time. Name it as time (--time).";

        public static string TakesNoTime(StudyDesign design) =>
            $"A time column was named, but the design is {design.Name()}. "
            + "Choose the person-time design, or leave the time out.";

        public static string TwoRoles(string column) =>
            $"Column {Show.Quoted(column)} is named for two roles. Give each role its own column.";
    }
}
