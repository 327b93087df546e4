namespace AttributableRisk;

/// <summary>What an assessment assumed and left out, and how it is described.</summary>
internal static class BurdenNotes
{
    public const string Independent =
        "The exposures were taken as independent, and combined as 1 − Π(1 − PAF). "
        + "Where they go together, as pollutants from one source do, part of the burden is counted twice.";

    private static readonly string CurveApplies = StandingNote.Assuming(
        "a causal curve",
        "The curve is assumed to be causal, free of confounding, and the same in this population as where it was "
            + "found."
    );

    private const string Protective = "The curve is below 1 at these doses, so more exposure means fewer cases.";

    /// <summary>A smaller share of people beyond the cap is not worth a note.</summary>
    private const double NotableShare = 1e-4;

    /// <summary>Few published curves reach this ratio, and a slip in the units or the step soon does.</summary>
    private const double ImplausibleRatio = 50;

    private const int PlacesNamed = 3;

    public static string[] Of(Assessment assessment, BurdenMeasure measure)
    {
        string?[] notes =
        [
            .. assessment.Populations.Notes,
            OnIncomplete(assessment, measure),
            OnUnpeopled(assessment),
            .. assessment.Exposures.SelectMany(exposure => OnExposure(exposure, assessment)),
            DoseErrorBias.Warning(assessment, measure),
            assessment.Exposures.Length > 1 ? Independent : null,
            CurveApplies,
            OnExactInputs(assessment),
        ];
        return [.. notes.OfType<string>().Distinct()];
    }

    public static string Describe(Assessment assessment)
    {
        static string OfExposure(DoseExposure exposure)
        {
            string factor = exposure.DoseFactor is { IsExact: true, Value: 1 } ? "" : $", times {exposure.DoseFactor}";
            string target = exposure.Target is null ? "" : $" The target is {exposure.Target}.";
            return $"{exposure.Curve.Describe()} The population has {exposure.Words}{factor}.{target}";
        }

        string rows = assessment.Populations.Table is null
            ? ""
            : $" The total is over {Rows(assessment.Members.Length)}.";
        string factor = assessment.BaselineFactor is { IsExact: true, Value: 1 }
            ? ""
            : $" The baseline is multiplied by {assessment.BaselineFactor}.";
        return string.Join(' ', assessment.Exposures.Select(OfExposure)) + factor + rows;
    }

    public static string? Sentence(Estimate fraction, Assessment assessment, BurdenMeasure measure)
    {
        string without = assessment.Exposures switch
        {
            [{ Target: DoseTarget target }] => $"with {target}",
            [_] => "without the exposure",
            _ when assessment.HasTarget => "under the targets",
            _ => "without the exposures",
        };
        return Sentences.Of(fraction, measure.Name(), without);
    }

    private static string Rows(int count) => Show.Count(count, "area or group", "areas or groups");

    private static string? OnExactInputs(Assessment assessment)
    {
        bool dosesAreExact = assessment.DoseFigures.All(figure => figure.IsExact);
        bool baselineIsExact =
            assessment.Populations.Baselines.Count > 0 && assessment.BaselineFigures.All(figure => figure.IsExact);
        return (dosesAreExact, baselineIsExact) switch
        {
            (true, true) => StandingNote.Assuming("exact inputs", "The doses and the baseline were taken as exact."),
            (true, false) => StandingNote.Assuming("exact doses", "The doses were taken as exact."),
            (false, true) => StandingNote.Assuming("an exact baseline", "The baseline was taken as exact."),
            _ => null,
        };
    }

    private static string? OnIncomplete(Assessment assessment, BurdenMeasure measure)
    {
        if (assessment.Members.Length == assessment.Chosen.Length)
        {
            return null;
        }

        int[] lost = [.. assessment.Chosen.Except(assessment.Members)];
        double[] baseline = assessment.AmountsOf(measure).Values;
        double lostBaseline = lost.Select(population => baseline[population]).Where(double.IsFinite).Sum();
        int withoutBaseline = lost.Count(population => !assessment.Populations.HasBaselines(population));
        string lacking = withoutBaseline == 0 ? "no dose" : "no dose or no baseline";
        string were = lost.Length == 1 ? "was" : "were";
        return $"{Rows(lost.Length)} {were} left out for having {lacking} ({Places(assessment, lost)}). "
            + $"The totals lack the {Show.Count(lostBaseline)} {measure.Name()} known there.";
    }

    private static string? OnUnpeopled(Assessment assessment)
    {
        if (!assessment.HasPeople)
        {
            return null;
        }

        int[] unpeopled = Array.FindAll(assessment.Members, member => !assessment.Populations.HasPeople(member));
        return unpeopled.Length == 0
            ? null
            : $"There is no population in {Rows(unpeopled.Length)} ({Places(assessment, unpeopled)}). Their "
                + "burden is in the counts, and left out of the rates.";
    }

    private static string Places(Assessment assessment, int[] populations)
    {
        string named = Show.List(populations.Take(PlacesNamed).Select(assessment.Populations.Table!.Place));
        return populations.Length > PlacesNamed ? $"{named}, among others" : named;
    }

    private static IEnumerable<string?> OnExposure(DoseExposure exposure, Assessment assessment)
    {
        DoseResponse curve = exposure.Curve;
        int[] distinct = assessment.Sums.Distinct(assessment.Members);
        Dose[] doses = Array.ConvertAll(distinct, population => exposure.Doses[population]!);
        double highest = doses.Max(dose => dose.Reach);
        double highestRatio = curve.At(FigureValues.AsEstimated)(highest);
        bool passesCap = double.IsFinite(curve.Cap) && doses.Any(dose => dose.ShareAbove(curve.Cap) > NotableShare);
        return
        [
            .. curve.Remarks,
            .. doses.SelectMany(dose => dose.Remarks).Distinct(),
            .. exposure.Target?.Replacement?.Remarks ?? [],
            highest <= curve.Threshold ? UnderThreshold(curve) : null,
            passesCap ? OverCap(curve) : null,
            highestRatio < 1 ? Protective : null,
            highestRatio > ImplausibleRatio ? Implausible(highest, highestRatio) : null,
        ];
    }

    private static string UnderThreshold(DoseResponse curve) =>
        $"No dose is above the threshold, {Show.Number(curve.Threshold)}. Give doses as measured: the curve "
        + "subtracts it.";

    private static string OverCap(DoseResponse curve) =>
        $"Some doses are above {Show.Number(curve.Cap)}, where the curve ends, and were taken to have its ratio there.";

    private static string Implausible(double dose, double ratio) =>
        $"At a dose of {Show.Number(dose)} the curve gives a ratio of {Show.Ratio(ratio)}. Check the units, the "
        + "step (per) and the missing codes, or give a cap.";
}
