namespace AttributableRisk;

/// <summary>PAF(t) as steps at the cases' times, with its band.</summary>
internal static class PafOverTimeChart
{
    /// <summary>Each step costs an estimate. Past this many times, evenly spread ones stand for the rest.</summary>
    private const int MostSteps = 80;

    /// <summary>Early limits can be very low. The axis follows them only this far below 0 or the estimate.</summary>
    private const double MostDepth = 0.25;

    public static Figure Of(
        double[] caseTimes,
        double end,
        Func<double, Estimate> paf,
        Func<double, double>? naive,
        double start = 0,
        string name = "PAF"
    )
    {
        double[] times = [.. caseTimes.Distinct().Order()];
        int stride = times.Length / MostSteps + 1;
        Step[] steps = Steps(times, stride, paf);
        List<Corner> corners = Corners(steps, end);

        Layer?[] layers =
        [
            new Rule(0, Vertical: false),
            IntervalBand(corners),
            new Curve(
                Show.Capitalised(name),
                Palette.Blue,
                [.. corners.Select(corner => (corner.X, corner.Step.Paf.Value))]
            ),
            naive is null ? null : NaiveCurve(corners, naive),
        ];
        var timeAxis = new FigureAxis("Time") { Min = start };
        FigureAxis pafAxis = FigureAxis.Percents(Show.Capitalised(name), Bottom(steps), 1);
        string thinned = $"The curve is drawn at one in {stride} of the times at which cases occurred.";
        return new($"The {name} over time", AltText(steps, end, name), timeAxis, pafAxis, layers)
        {
            Remarks = [stride == 1 ? null : thinned],
        };
    }

    /// <summary>The times are counted back from the last, which is always drawn if it has an interval.</summary>
    private static Step[] Steps(double[] times, int stride, Func<double, Estimate> paf)
    {
        IEnumerable<double> drawn = times.Where((_, index) => (times.Length - 1 - index) % stride == 0);
        static bool CanBeDrawn(Step step) => double.IsFinite(step.Paf.Value) && step.Paf.HasLimits;
        return [.. drawn.Select(time => new Step(time, paf(time))).Where(CanBeDrawn)];
    }

    /// <summary>Each step is level from its own time to the next one's.</summary>
    private static List<Corner> Corners(Step[] steps, double end)
    {
        List<Corner> corners = [];
        for (int index = 0; index < steps.Length; index++)
        {
            double until = index + 1 < steps.Length ? steps[index + 1].Time : end;
            corners.Add(new(steps[index].Time, steps[index]));
            corners.Add(new(until, steps[index]));
        }

        return corners;
    }

    private static Band IntervalBand(List<Corner> corners)
    {
        string? name = corners.Count == 0 ? null : $"{Show.Share(corners[0].Step.Paf.Level)} pointwise interval";
        var points = corners.Select(corner => (corner.X, corner.Step.Paf.Lower, corner.Step.Paf.Upper));
        return new(name, Palette.Blue, [.. points]);
    }

    private static Curve NaiveCurve(List<Corner> corners, Func<double, double> naive)
    {
        var points = corners.Select(corner => (corner.X, naive(corner.Step.Time)));
        return new("Naive: competing events censored", Palette.Orange, [.. points], Dash: 1);
    }

    private static double Bottom(Step[] steps)
    {
        static double LowestShown(Step step) => Math.Max(step.Paf.Lower, Math.Min(step.Paf.Value, 0) - MostDepth);

        return Math.Min(0, steps.Select(LowestShown).DefaultIfEmpty().Min());
    }

    private static string AltText(Step[] steps, double end, string name)
    {
        if (steps.Length == 0)
        {
            return $"An empty chart: the {name} has no interval at any time.";
        }

        return $"The {name} goes from {steps[0].Paf.Shown} at time {Show.Number(steps[0].Time)} "
            + $"to {steps[^1].Paf.Shown} at {Show.Number(end)}.";
    }

    private sealed record Step(double Time, Estimate Paf);

    private sealed record Corner(double X, Step Step);
}
