namespace AttributableRisk;

// From a model's setup to its fits, under the data's own design.
public sealed partial class StudyData
{
    internal ModelFits Fit(ModelSetup setup, string? count, string? personTime = null)
    {
        CheckTime(setup.Design, personTime);
        if (setup.Model.IsForCox && setup.Family is not CoxFamily)
        {
            throw new ArgumentException(
                "Surv() and strata() are for a Cox model (Cox, or --at). In any other, write factor() for strata()."
            );
        }

        setup = Design.Onto(setup);

        // A survey's variance needs each person's own time, so it cannot be summed over rows.
        if (personTime is not null && setup.IsSurvey)
        {
            setup = setup with { Time = personTime };
            personTime = null;
        }

        if (Design.Imputation is null)
        {
            return new([FitOnce(setup, count, personTime)], imputations: null);
        }

        var (imputations, fits) = OfEachImputation(each => each.FitOnce(setup, count, personTime), count);
        return new(fits, imputations);
    }

    private ModelFits Fit(ModelFamily family, string model, string? count, string? caseValue, string[]? extraColumns) =>
        Fit(
            new ModelSetup(family, new ModelNotation(model))
            {
                CaseValue = caseValue,
                ExtraColumns = extraColumns ?? [],
            },
            count
        );

    private FittedModel FitOnce(ModelSetup setup, string? count, string? personTime)
    {
        // A step's input may be missing where its result is not, and that loses nobody.
        string[] ownKeys = setup.Keys;
        setup =
            setup.Derived.Length > 0
                ? setup
                : Lineage.Onto(setup, Source, [.. new[] { count, personTime }.OfType<string>()]);
        var request = new Request(setup.Keys, count, personTime) { MayBeMissing = [.. setup.Keys.Except(ownKeys)] };
        Frame frame = ReadRolesOfAnyDesign(request);
        frame = setup.HasDesign ? frame : WithTimesApart(frame, request);

        // Replicate weights carry the whole design in every row.
        bool mayHaveLostUnits = frame.HasExclusions || (frame.LostIncompleteRows && setup.Cluster is not null);
        bool needsWholeSurvey = setup.IsSurvey && setup.Replicates is null && mayHaveLostUnits;
        return new(needsWholeSurvey ? setup with { WholeSurvey = ReadWholeSurvey(setup, count) } : setup, frame);
    }

    private WholeSurvey ReadWholeSurvey(ModelSetup setup, string? count)
    {
        // Someone with no weight was not in the sample. Only whether there is one matters, which keeps the cells few.
        const string IsSampled = "\uE000 is sampled";
        Expression one = new Constant(new(1));
        Expression ifWeighted = setup.Weight is null
            ? one
            : new Choice([new IsMissing([new ColumnValue(setup.Weight)]), new Constant(Value.Missing), one]);
        StudyData marked = With(Preparation.Deriving(new(IsSampled, ifWeighted)));

        string[] keys = [IsSampled, .. new[] { setup.SurveyStrata, WholeSurvey.UnitColumn(setup) }.OfType<string>()];
        return new(Frames.Read(marked.Source, new(keys, count, Grouped: true) { IgnoresConditions = true }), setup);
    }
}
