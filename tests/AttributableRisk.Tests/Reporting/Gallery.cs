namespace AttributableRisk.Tests;

/// <summary>One of each kind of result, awkward ones included.</summary>
internal static class Gallery
{
    public static IEnumerable<Result> Results()
    {
        var cohort = Study.Cohort(120, 400, 30, 600);
        return
        [
            cohort, cohort.Summary(), cohort.Paf(), cohort.CasesChart(), cohort.CompareIntervals(), PafCharts.AgainstPrevalence(0.5, 2),
            cohort.WithExposurePrevalence(0.25).WithDiseaseRisk(new Uncertain(0.11, 0.004)).CompareFormulae(), new Uncertain(-1.5, 0.25),
            Study.Cohort(0, 10, 0, 10).Summary(), Study.Cohort(0, 10, 0, 10).CasesChart(), new EstimateList(Study.Cohort(5, 10, 0, 10).Summary()), new EstimateList(Study.Cohort(0, 10, 5, 10).Summary()),
            Study.PersonTime(30, 54_308.7, 60, 51_477.5).Summary(), Data("nhanes-cholesterol"),
        ];
    }
}
