\ Car 2 is at 47 m and drives 18 m/s. It would like 20 m/s, and gentle accelerations.
\ It stays at least 10 m behind car 1.
Minimize
 discomfort: - 40 speed2_1 - 40 speed2_2 - 40 speed2_3 - 40 speed2_4 + 1600
  + [ 2 speed2_1^2 + 2 speed2_2^2 + 2 speed2_3^2 + 2 speed2_4^2
  + 8 push2_1^2 + 8 push2_2^2 + 8 push2_3^2 + 8 push2_4^2 ] / 2
Subject To
 accelerate_1: speed2_1 - push2_1 = 18
 move_1: position2_1 - speed2_1 + 0.5 push2_1 = 47
 gap_1: position1_1 - position2_1 >= 10
 accelerate_2: speed2_2 - push2_2 - speed2_1 = 0
 move_2: position2_2 - speed2_2 + 0.5 push2_2 - position2_1 = 0
 gap_2: position1_2 - position2_2 >= 10
 accelerate_3: speed2_3 - push2_3 - speed2_2 = 0
 move_3: position2_3 - speed2_3 + 0.5 push2_3 - position2_2 = 0
 gap_3: position1_3 - position2_3 >= 10
 accelerate_4: speed2_4 - push2_4 - speed2_3 = 0
 move_4: position2_4 - speed2_4 + 0.5 push2_4 - position2_3 = 0
 gap_4: position1_4 - position2_4 >= 10
Bounds
 -4 <= push2_1 <= 2
 -4 <= push2_2 <= 2
 -4 <= push2_3 <= 2
 -4 <= push2_4 <= 2
End
