namespace AttributableRisk;

/// <summary>Estimates of any size from quoted figures, with the limits that those allow together.</summary>
internal static class Profiled
{
    /// <summary>
    /// An estimate whose limits are sought as a share of <paramref name="scale"/>, which is its order of size.
    /// </summary>
    public static Estimate Of(string name, Uncertain quantity, NumberStyle style, double level, double scale = 1)
    {
        var tape = new Tape(quantity);
        Estimate point = Estimates.Point(name, quantity, style, IntervalMethod.Profile, level, laidOut: tape);
        if (quantity.IsExact)
        {
            return point.WithLimits(IntervalMethod.Profile, point.Value, point.Value);
        }

        if (ProfileInterval.HasCorrelatedInputs(tape))
        {
            return Estimates.Limits(point, IntervalMethod.Wald).WithNotes(Notes.FromOneModel);
        }

        double unit = scale > 0 ? scale : 1;
        Tape inUnits = unit == 1 ? tape : new Tape(quantity / unit);
        ConfidenceLimits found = new ProfileSearch(inUnits, Estimates.Z(level)).Limits();
        ConfidenceLimits limits = found.Map(share => share * unit).Enclosing(point.Value);

        // Under a threshold no figure matters, and there the answer is certain.
        double? error = limits.Lower == limits.Upper ? 0 : null;
        bool isBounded = double.IsFinite(limits.Upper - limits.Lower);
        return point
            .WithLimits(IntervalMethod.Profile, limits.Lower, limits.Upper, error)
            .WithNotes(
                isBounded ? null : Notes.Unbounded,
                double.IsNaN(error ?? point.StandardError) ? Notes.Flat : null
            );
    }

    private static class Notes
    {
        public const string FromOneModel =
            "Some figures are estimates from the same people, so the interval is Wald's, which allows for their "
            + "covariance.";

        public const string Unbounded =
            "Within its limits the curve falls to a ratio of 0 at some dose, so the interval has no end on that side.";

        public const string Flat =
            "Small changes in the figures change nothing here, so there is no standard error; the limits need none.";
    }
}
