\ Eight made-up points, each with a slack for the margin that it lacks. Each site carries a third of the penalty on w.
Minimize
 loss: slack_1 + slack_2 + slack_3 + slack_4 + slack_5 + slack_6 + slack_7 + slack_8
  + [ 0.3333333333 w_height^2 + 0.3333333333 w_weight^2 ] / 2
Subject To
 point_1: 2.64 w_height - 0.30 w_weight + bias + slack_1 >= 1
 point_2: 1.61 w_height + 0.75 w_weight - bias + slack_2 >= 1
 point_3: 1.90 w_height - 0.21 w_weight + bias + slack_3 >= 1
 point_4: -0.63 w_height + 1.81 w_weight - bias + slack_4 >= 1
 point_5: -0.23 w_height + 0.45 w_weight + bias + slack_5 >= 1
 point_6: 1.66 w_height + 1.12 w_weight - bias + slack_6 >= 1
 point_7: 1.25 w_height + 1.22 w_weight + bias + slack_7 >= 1
 point_8: 0.69 w_height + 0.77 w_weight - bias + slack_8 >= 1
Bounds
 w_height free
 w_weight free
 bias free
End
