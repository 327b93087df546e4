using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// Poisson regression of cases over person-time: PAF = 1 − Σ w·time·rate(counterfactual) / Σ w·time·rate(observed).
/// </summary>
internal sealed class PoissonFamily() : ModelFamily(StudyDesign.PersonTime)
{
    /// <summary>With more rows than this, they are probably people and not the cells of a table.</summary>
    private const int MostTableCells = 100;

    public override string Name => "Poisson regression";

    public override string RatioName => "Rate ratio";

    public override double[] Outcomes(Frame frame, ModelSetup setup, List<string> notes) =>
        Coding.Events(frame, frame[setup.Model.Outcome], setup.CaseValue);

    public override void CheckRows(Frame frame, ModelRows rows)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows.Times![row] == 0 && rows.Outcomes[row] > 0)
            {
                throw new InvalidDataException(Messages.NoPersonTime(frame.Place(row)));
            }
        }
    }

    public override ModelLikelihood Likelihood(ModelData data) => new PoissonLikelihood(data.Matrix, data.Rows);

    public override SamplingDesign SamplingWithoutClusters(ModelData data) => new EventSampling(data.Rows);

    public override Overdispersion? Overdispersion(ModelFit fit)
    {
        ModelRows rows = fit.Rows;
        if (!AttributableRisk.Overdispersion.HasSeveralEvents(rows.Outcomes))
        {
            return null;
        }

        double[] expected = ExpectedCases(fit, Period.None).Total(rows.Values).Direct;
        return AttributableRisk.Overdispersion.Of(rows.Counts, rows.Outcomes, expected, fit.Matrix.Width);
    }

    public override IEnumerable<string> Diagnostics(FittedModel model) =>
        model.Overdispersion switch
        {
            { IsClear: true } clear => [Messages.Overdispersed(clear)],
            { IsSuspected: true } suspected => [Messages.MayBeOverdispersed(suspected)],
            not null when model.Fit.Rows.Length > MostTableCells => [Messages.RepeatedEvents],
            _ => [],
        };

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period) =>
        new ExpectedCases<ExpectedCount>(fit, new ExpectedCount(fit.Rows.Times!));

    public override string StudySize(double cases, ModelFit fit) =>
        Design.Size(cases, TensorPrimitives.Dot<double>(fit.Rows.Counts, fit.Rows.Times));

    private static class Messages
    {
        public const string RepeatedEvents =
            "If one person can have several events, they are not independent: name the person as the cluster.";

        public static string Overdispersed(Overdispersion found) =>
            $"The counts are overdispersed: they vary about the model {found.InWords}. Every variance was "
            + $"multiplied by {Show.Fixed(found.VarianceFactor, 1)} (quasi-Poisson), which also allows for the error "
            + "in that figure. A missing term can cause overdispersion too. "
            + "If several rows belong to one area or person, name that as the cluster.";

        public static string MayBeOverdispersed(Overdispersion found) =>
            $"The counts may be overdispersed: they vary about the model {found.InWords}. That is too uncertain to "
            + "allow for, so the intervals may be too narrow. A missing term can also cause this.";

        public static string NoPersonTime(string place) =>
            $"The row at {place} has cases but no person-time. Give it the time in which they occurred.";
    }
}
