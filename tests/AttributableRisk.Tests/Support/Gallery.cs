namespace AttributableRisk.Tests;

/// <summary>One of each kind of result, awkward ones included.</summary>
internal static class Gallery
{
    public static IEnumerable<Result> Results()
    {
        var cohort = Study.Cohort(120, 400, 30, 600);
        var population = new Population(0.3, 3, 0.05);
        var plan = StudyPlan.CaseControl(0.2, 0.3, 4);
        var outside = Confounding.AdjustExternally(new Uncertain(0.56, 0.035), 0.85, 0.48, 0.32, 0.2);
        var confounded = new SimulatedPopulation(0.3, 2, 0.1);
        var methods = Simulation
            .Of(
                from people in new[] { 10, 200 }
                from ratio in new[] { 1.0, 3 }
                select new { people, ratio },
                at => confounded.WithConfounder(2, at.ratio, 2).Cohort(at.people),
                ("Crude <b>", data => data.Cohort("disease", "exposure").Paf()),
                ("Logistic", data =>
                    data.Logistic(StudyDesign.Cohort, "disease ~ exposure + stratum")
                        .Paf("exposure", IntervalMethod.Wald)
                )
            )
            .Run(20);
        var simulation = Simulation.Run(
            population.CaseControl(30, 30),
            [IntervalMethod.Wald, IntervalMethod.Logit],
            500,
            seed: -1
        );
        var corrected = cohort.CorrectExposure(Prior.Beta(90, 10), 0.95).CorrectResponse(0.9, 0.8, 0.7, 0.8);
        var model = Data("birth-weight").Logistic(StudyDesign.Cohort, "low ~ smoke + ui + ns(age, 2)");
        var imputed = Data("birth-weight-imputed").WithImputations(".imp");
        var onAge = Data("melanoma").Cox("Surv(age, age + days / 365.25, status == 'melanoma') ~ ulcer + strata(male)");
        var curve = DoseResponse.LogLinear(Uncertain.FromRatioInterval(1.118, 1.06, 1.179), per: 10, threshold: 5);
        byte[] districts =
            """
            district,deprivation,age,people,deaths,pm,next,no2
            Hill,1,30-64,8000,20,10,8,20
            Hill,1,65+,2000,100,10,8,20
            Port,5,30-64,9000,45,25,15,30
            Port,5,65+,1000,60,25,15,30
            Marsh,3,65+,0,0,3,,
            """u8.ToArray();
        Burden town = StudyData
            .From(new MemoryStream(districts))
            .Burden(curve, "pm", deaths: "deaths", population: "people")
            .WithDoseFactor(new Uncertain(1, 0.1));
        return
        [
            town.By("district", "age"),
            town.Under(DoseTarget.AtMost(100)).Gap("deprivation", "5", "1"),
            town.LifeExpectancy("age"),
            town.CurveChart(),
            DoseResponse.Linear(0.8, per: 1),
            Published.FromDose(DoseResponse.LogLog(2, per: 10), Dose.Of(0)).SourcesOfUncertainty(),
            imputed.ModifiedPoisson("low ~ smoke + lwt").PaperTable("smoke"),
            imputed.Pool(each => each.Cohort("low", "smoke").Summary()),
            Data("birth-weight").DoublyRobust(StudyDesign.Cohort, "low ~ smoke + lwt", "smoke ~ race + age"),
            Data("birth-weight").Pathways(StudyDesign.Cohort, "low ~ smoke + ui", ["ui ~ smoke"]).Pafs("smoke"),
            onAge.WithCompeting("other").Between(50, 65).Summary(["ulcer"]),
            onAge.AsObserved(50, 65).Summary(["ulcer"]),
            model.Paf("smoke").Minus(model.Paf("ui")),
            cohort.Paf().Minus(Study.Cohort(5, 10, 0, 10).Paf()),
            cohort.Paf().Sensitivity(0.1),
            Study.Cohort(5, 10, 0, 10).Paf().Sensitivity(),
            Confounding.Decompose(cohort, Study.Cohort(10, 60, 40, 720)),
            Confounding.Decompose(cohort, Study.Cohort(0, 60, 0, 720)),
            outside,
            outside.TippingChart(),
            outside.CheckSubstitutes(),
            Confounding.AdjustExternally(-0.4, -1, 0.2, 0.5, 0.3).TippingChart(),
            Confounding.AdjustExternally(-0.4, -1, 0.2, 0.5, 0.3).CheckSubstitutes(),
            Confounding.AdjustExternally(0, 0, 0, 0, 0.3).CheckSubstitutes(),
            Study.Stratified(cohort, Study.Cohort(0, 0, 0, 0), Study.Cohort(3, 3, 0, 0)).Summary(),
            Study.MatchedPairs(3, 0, 0, 2).Summary(),
            model.PaperTable("smoke", "ui"),
            Data("nhanes-cholesterol").Where("race != 4").Flow(),
            Data("birth-weight").Describe(by: "low"),
            population,
            population.OddsRatioBiasChart(),
            simulation,
            confounded,
            confounded.Survival(10),
            new LogisticPopulation(0.3, 2, 0.1),
            methods,
            PafCharts.HundredCases(population.CaseControl(300, 300).Expected.Paf()),
            Explore.Over("Share", [0.1, 0.5], share => Published.FromPrevalence(2, share, adjusted: false)),
            methods.Rows[1],
            methods.At(new { people = 200, ratio = 3 }),
            methods.Differences(PerformanceMeasure.Rmse, "Logistic", "Crude <b>"),
            methods.NestedLoopChart(PerformanceMeasure.Coverage),
            methods.LollipopChart(PerformanceMeasure.Bias),
            methods.HeatMap(PerformanceMeasure.Bias, "Logistic", "people", "ratio"),
            methods.ZipChart("Logistic", new { people = 10, ratio = 1 }),
            simulation.ZipChart("Logit"),
            simulation.DistributionChart("Wald"),
            simulation.CoverageChart("Wald", ScenarioAxis.Paf, ScenarioAxis.StudyGroup),
            Efficiency.Of(population.Cohort(50, 50).WithOutside(0.1, 0.1)),
            corrected.Summary(),
            corrected.CorrectionChart(),
            corrected.ProbabilisticBias(2000),
            cohort.MisclassificationChart(),
            cohort.ErrorAnalysis(),
            plan,
            plan.CostChart(),
            plan.PowerChart(),
            plan.WithLimits(5, 5),
            plan.SampleSizeTable([-0.9, 0.2], [0.1]),
            new StudyChecklist(StudyDesign.Cohort, 2, 0.3, 0.1),
            new StudyChecklist(StudyDesign.CrossSectional, 2, 0.3, 0.1),
            Study.Cohort([0, 5, 0], [10, 10, 0]).Summary(),
            Study.Recurrent([5, 3, 0, 1], [9, 1]),
            Data("melanoma").CompetingRisks("status", "ulcer", "days", "melanoma", "alive"),
            Published.FromPrevalence(2, 0.3, adjusted: true),
            Frequency.LifeTable(100, [0, 0], [5, 5]),
            Standardisation.Smr(0, [100], [0.01]),
            model,
            model.Summary(["smoke", "ui"]),
            cohort,
            cohort.Summary(),
            cohort.Paf(),
            cohort.CasesChart(),
            cohort.CompareIntervals(),
            PafCharts.AgainstPrevalence(0.5, 2),
            cohort.WithExposurePrevalence(0.25).WithDiseaseRisk(new Uncertain(0.11, 0.004)).CompareFormulae(),
            new Uncertain(-1.5, 0.25),
            Study.Cohort(0, 10, 0, 10).Summary(),
            Study.Cohort(0, 10, 0, 10).CasesChart(),
            new EstimateList(Study.Cohort(5, 10, 0, 10).Summary()),
            new EstimateList(Study.Cohort(0, 10, 5, 10).Summary()),
            Study.PersonTime(30, 54_308.7, 60, 51_477.5).Summary(),
            Data("nhanes-cholesterol"),
        ];
    }

    private static StudyData Data(string name) => StudyData.Read(Checkout.DataFile(name));
}
