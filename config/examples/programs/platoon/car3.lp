\ Car 3 is at 33 m and drives 20 m/s. It would like 20 m/s, and gentle accelerations.
\ It stays at least 10 m behind car 2.
Minimize
 discomfort: - 40 speed3_1 - 40 speed3_2 - 40 speed3_3 - 40 speed3_4 + 1600
  + [ 2 speed3_1^2 + 2 speed3_2^2 + 2 speed3_3^2 + 2 speed3_4^2
  + 8 push3_1^2 + 8 push3_2^2 + 8 push3_3^2 + 8 push3_4^2 ] / 2
Subject To
 accelerate_1: speed3_1 - push3_1 = 20
 move_1: position3_1 - speed3_1 + 0.5 push3_1 = 33
 gap_1: position2_1 - position3_1 >= 10
 accelerate_2: speed3_2 - push3_2 - speed3_1 = 0
 move_2: position3_2 - speed3_2 + 0.5 push3_2 - position3_1 = 0
 gap_2: position2_2 - position3_2 >= 10
 accelerate_3: speed3_3 - push3_3 - speed3_2 = 0
 move_3: position3_3 - speed3_3 + 0.5 push3_3 - position3_2 = 0
 gap_3: position2_3 - position3_3 >= 10
 accelerate_4: speed3_4 - push3_4 - speed3_3 = 0
 move_4: position3_4 - speed3_4 + 0.5 push3_4 - position3_3 = 0
 gap_4: position2_4 - position3_4 >= 10
Bounds
 -4 <= push3_1 <= 2
 -4 <= push3_2 <= 2
 -4 <= push3_3 <= 2
 -4 <= push3_4 <= 2
End
