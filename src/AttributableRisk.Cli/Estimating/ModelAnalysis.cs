namespace AttributableRisk;

/// <summary>The regression that the flags ask for. Its first estimate is the PAF that the report is about.</summary>
internal sealed class ModelAnalysis(EstimateFlags flags)
{
    private readonly double level = flags.Level();
    private readonly Dictionary<string, string> references = flags.References();

    private Counterfactual[] Exposures => Array.ConvertAll(flags.Exposures, Removal);

    public (EstimateList Estimates, Report Report) Run(StudyData data)
    {
        var setup = new ModelSetup(Family(), Notation())
        {
            CaseValue = flags.CaseValue,
            LevelledExposures = flags.Model is null ? flags.Exposures : [],
            References = references,
        };
        if (flags.At is double end)
        {
            return ByCox(data, setup, end);
        }

        ModelFits fits = data.Fit(setup, flags.Count, flags.Time);
        EstimateList estimates = setup.Family switch
        {
            DoublyRobustFamily => new DoublyRobustModel(fits).Summary(flags.Interval, level),
            PathwayFamily => new PathwayModel(fits).Pafs(AllExposuresAtOnce(), flags.Interval, level),
            _ => Summary(new RiskModel(fits)),
        };
        return (estimates, estimates.ToReport());
    }

    private (EstimateList Estimates, Report Report) ByCox(StudyData data, ModelSetup setup, double end)
    {
        setup = setup with { Time = flags.Time, Entry = flags.Entry, Person = flags.Person };
        CoxModel cox = data.Cox(setup, flags.Count, flags.Competing);
        RiskModel overPeriod = (flags.AsObserved, flags.From) switch
        {
            (true, double from) => cox.AsObserved(from, end),
            (true, null) => cox.AsObserved(end),
            (false, double from) => cox.Between(from, end),
            (false, null) => cox.At(end),
        };
        EstimateList estimates = Summary(overPeriod);
        if (!flags.ShowsFigures)
        {
            return (estimates, estimates.ToReport());
        }

        // Each step of the curve costs a PAF, so it is drawn only where it will be seen.
        Figure curve = cox.PafChart(Exposures, overPeriod.Period, IntervalMethod.Default, level);
        return (estimates, estimates.ToReport().With([curve], curve.Remarks));
    }

    private EstimateList Summary(RiskModel model) =>
        flags.Exposures.Length == 1
            ? model.Summary(Exposures, flags.Interval, level)
            : model.PaperTable(Exposures, flags.Interval, level);

    private Counterfactual AllExposuresAtOnce() => Exposures.Aggregate((all, next) => all.And(next));

    private Counterfactual Removal(string exposure) =>
        references.TryGetValue(exposure, out string? reference)
            ? Counterfactual.SetTo(exposure, reference)
            : Counterfactual.Remove(exposure);

    private ModelFamily Family()
    {
        if (flags.At is not null)
        {
            return new CoxFamily();
        }

        ModelFamily outcome = flags switch
        {
            { HasLogLink: true, Design: not StudyDesign.PersonTime } => new ModifiedPoissonFamily(flags.Design),
            { Design: StudyDesign.PersonTime } => new PoissonFamily(),
            _ => LogisticFamily.For(flags.Design, flags.Matched),
        };
        if (flags.ExposureModel is string exposureModel)
        {
            return new DoublyRobustFamily(outcome, ExposureNotation(exposureModel));
        }

        ModelNotation[] mediators = Array.ConvertAll(flags.Mediators, text => new ModelNotation(text));
        return mediators.Length > 0 ? new PathwayFamily(outcome, mediators) : outcome;
    }

    private ModelNotation ExposureNotation(string text)
    {
        string exposure = flags.Exposures[0];
        var notation = new ModelNotation(text.Contains('~') ? text : $"{ModelNotation.Quote(exposure)} ~ {text}");
        if (flags.Exposures.Length > 1 || Spelling.Key(notation.Outcome) != Spelling.Key(exposure))
        {
            throw new ArgumentException(Errors.OtherExposure(notation.Outcome));
        }

        return notation;
    }

    private ModelNotation Notation()
    {
        bool namesOutcome = flags.Model is not null && flags.Model.Contains('~');
        string terms = flags.Model ?? TermsFromFlags();
        var notation = new ModelNotation(
            namesOutcome ? terms : $"{ModelNotation.Quote(flags.RequiredOutcome())} ~ {terms}"
        );
        if (flags.Outcome is not null && Spelling.Key(flags.Outcome) != Spelling.Key(notation.Outcome))
        {
            throw new ArgumentException(Errors.TwoOutcomes(flags.Outcome, notation.Outcome));
        }

        return notation;
    }

    private string TermsFromFlags()
    {
        IEnumerable<string> mediators = flags.Mediators.Select(text => new ModelNotation(text).Outcome);
        List<string> terms = [.. flags.Exposures.Concat(mediators).Concat(flags.Adjust).Select(ModelNotation.Quote)];

        // In a model, --strata are crossed as they are in a stratified table. In Cox's, each has its own baseline.
        string[] strata = Array.ConvertAll(flags.Strata, ModelNotation.Quote);
        if (strata.Length > 0)
        {
            terms.Add(
                flags.At is null
                    ? string.Join(':', strata.Select(column => $"factor({column})"))
                    : $"strata({string.Join(", ", strata)})"
            );
        }

        return string.Join(" + ", terms);
    }

    private static class Errors
    {
        public static string TwoOutcomes(string inFlag, string inModel) =>
            $"--outcome is {Show.Quoted(inFlag)}, but the model's is {Show.Quoted(inModel)}. Make them agree.";

        public static string OtherExposure(string modelled) =>
            $"--exposure-model is a model of {Show.Quoted(modelled)}, and a doubly robust PAF is of that exposure "
            + "alone. Name it, and no other, as --exposure.";
    }
}
